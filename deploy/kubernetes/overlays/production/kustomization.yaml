# Autoscaled pods and PostgreSQL. It needs a Secret "urtext" with the entries api-keys and database-password.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: urtext
resources:
  - ../../base
components:
  - ../../components/namespace
  # For a PostgreSQL of your own, leave this out and put its address in the Secret's entry "database".
  - ../../components/postgresql
