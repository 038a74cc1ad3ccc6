apiVersion: v1
kind: Namespace
metadata:
  name: urtext
  labels:
    pod-security.kubernetes.io/enforce: restricted
