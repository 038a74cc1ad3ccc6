# Every part of Urtext. It needs a Secret "urtext" with the entries api-keys and database. Start from an overlay.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - shared.yaml
  - gateway.yaml
  - phylo.yaml
  - rearrangement.yaml
  - mapping.yaml
  - sbh.yaml
patches:
  - path: pod.yaml
    target:
      kind: Deployment
labels:
  - pairs:
      app.kubernetes.io/part-of: urtext
    includeTemplates: true
