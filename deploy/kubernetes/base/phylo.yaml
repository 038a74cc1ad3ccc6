apiVersion: apps/v1
kind: Deployment
metadata:
  name: phylo
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: phylo
  template:
    metadata:
      labels:
        app.kubernetes.io/name: phylo
        app.kubernetes.io/component: solver
      annotations:
        prometheus.io/port: "8081"
    spec:
      containers:
        - name: urtext
          image: urtext-phylo-service:0.1.0
          ports:
            - {name: http, containerPort: 8081}
            - {name: grpc, containerPort: 50052}
          startupProbe:
            grpc: {port: 50052}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          readinessProbe:
            grpc: {port: 50052}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            grpc: {port: 50052}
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
  name: phylo
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: phylo
  ports:
    - {name: grpc, port: 50052, targetPort: grpc}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: phylo
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: phylo}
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
  name: phylo
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: phylo
