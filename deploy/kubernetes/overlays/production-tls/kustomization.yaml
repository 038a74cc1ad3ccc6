# Production with mutual TLS between its parts, and traces.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: urtext
resources:
  - ../production
components:
  - ../../components/mutual-tls
  - ../../components/tracing
