apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-deployment
spec:
  template:
    spec:
      containers:
        - name: urtext
          env:
            - name: URTEXT_GRPC_TLS_CERTIFICATE
              value: /tls/tls.crt
            - name: URTEXT_GRPC_TLS_KEY
              value: /tls/tls.key
            - name: URTEXT_GRPC_TLS_CA
              value: /tls/ca.crt
          # The gRPC probes of Kubernetes cannot use TLS.
          startupProbe:
            grpc: null
            httpGet: {path: /health, port: http}
          readinessProbe:
            grpc: null
            httpGet: {path: /health/readiness, port: http}
          livenessProbe:
            grpc: null
            httpGet: {path: /health, port: http}
          volumeMounts:
            - {name: tls, mountPath: /tls, readOnly: true}
      volumes:
        - name: tls
          secret:
            secretName: urtext-grpc-tls
