# One small pod of each part, with H2 on a volume and no keys. Reach it with kubectl port-forward.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: urtext-trial
resources:
  - ../../base
  - storage.yaml
components:
  - ../../components/namespace
patches:
  - path: gateway.yaml
  - target:
      kind: Deployment
    patch: |-
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value:
          requests: {cpu: 250m, memory: 1Gi}
          limits: {cpu: "2", memory: 1Gi}
  - target:
      kind: HorizontalPodAutoscaler
    patch: |-
      $patch: delete
      apiVersion: autoscaling/v2
      kind: HorizontalPodAutoscaler
      metadata: {name: all}
  # With no keys, nothing else in the cluster may call the gateway.
  - target:
      kind: NetworkPolicy
      name: gateway
    patch: |-
      - {op: remove, path: /spec/ingress}
  - target:
      kind: NetworkPolicy
      name: metrics
    patch: |-
      - {op: remove, path: /spec/ingress}
