# Mutual TLS on every gRPC port. It needs a Secret "urtext-grpc-tls" with tls.crt, tls.key (PKCS #8) and ca.crt.
# The certificate must be for server and client use, and name each Service: gateway, phylo, rearrangement, sbh and mapping.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - path: pod.yaml
    target:
      kind: Deployment
