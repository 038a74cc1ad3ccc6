apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: tracing
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/part-of: urtext
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector: {}
      ports:
        - port: 4318
