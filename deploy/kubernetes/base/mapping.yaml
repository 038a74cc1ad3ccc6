apiVersion: apps/v1
kind: Deployment
metadata:
  name: mapping
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: mapping
  template:
    metadata:
      labels:
        app.kubernetes.io/name: mapping
        app.kubernetes.io/component: solver
      annotations:
        prometheus.io/port: "8084"
    spec:
      containers:
        - name: urtext
          image: urtext-mapping-service:0.1.0
          ports:
            - {name: http, containerPort: 8084}
            - {name: grpc, containerPort: 50055}
          startupProbe:
            grpc: {port: 50055}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          readinessProbe:
            grpc: {port: 50055}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            grpc: {port: 50055}
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {cpu: "2", memory: 4Gi}
---
# Headless, so that its name lists every replica and the gateway can deal out its calls.
apiVersion: v1
kind: Service
metadata:
  name: mapping
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: mapping
  ports:
    - {name: grpc, port: 50055, targetPort: grpc}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: mapping
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: mapping}
  minReplicas: 2
  maxReplicas: 8
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: mapping
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: mapping
