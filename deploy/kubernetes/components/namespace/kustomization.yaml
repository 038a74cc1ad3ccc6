# The overlay's namespace, held to the strictest Pod Security Standard.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - namespace.yaml
