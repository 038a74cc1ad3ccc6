apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  # Only one process can have an H2 store open.
  replicas: 1
  strategy:
    type: Recreate
  template:
    spec:
      containers:
        - name: urtext
          env:
            - name: URTEXT_ALLOW_ANONYMOUS
              value: "true"
            - name: URTEXT_API_KEYS
              $patch: delete
            - name: URTEXT_DATABASE
              $patch: delete
      volumes:
        - name: data
          emptyDir: null
          persistentVolumeClaim:
            claimName: gateway-data
