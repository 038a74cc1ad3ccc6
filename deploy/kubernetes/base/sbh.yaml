apiVersion: apps/v1
kind: Deployment
metadata:
  name: sbh
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: sbh
  template:
    metadata:
      labels:
        app.kubernetes.io/name: sbh
        app.kubernetes.io/component: solver
      annotations:
        prometheus.io/port: "8083"
    spec:
      containers:
        - name: urtext
          image: urtext-sbh-service:0.1.0
          ports:
            - {name: http, containerPort: 8083}
            - {name: grpc, containerPort: 50054}
          startupProbe:
            grpc: {port: 50054}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          readinessProbe:
            grpc: {port: 50054}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            grpc: {port: 50054}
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
  name: sbh
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: sbh
  ports:
    - {name: grpc, port: 50054, targetPort: grpc}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: sbh
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: sbh}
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
  name: sbh
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: sbh
