apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: gateway
  template:
    metadata:
      labels:
        app.kubernetes.io/name: gateway
        app.kubernetes.io/component: gateway
      annotations:
        prometheus.io/port: "8080"
    spec:
      containers:
        - name: urtext
          image: urtext-gateway:0.1.0
          ports:
            - {name: http, containerPort: 8080}
            - {name: grpc, containerPort: 50051}
          env:
            - name: GRPC_CHANNELS_PHYLO_TARGET
              value: dns:///phylo:50052
            - name: GRPC_CHANNELS_REARRANGEMENT_TARGET
              value: dns:///rearrangement:50053
            - name: GRPC_CHANNELS_MAPPING_TARGET
              value: dns:///mapping:50055
            - name: GRPC_CHANNELS_SBH_TARGET
              value: dns:///sbh:50054
            - name: URTEXT_DATA
              value: /data
            - name: URTEXT_DATABASE
              valueFrom:
                secretKeyRef: {name: urtext, key: database}
            - name: URTEXT_API_KEYS
              valueFrom:
                secretKeyRef: {name: urtext, key: api-keys}
          startupProbe:
            grpc: {port: 50051}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          readinessProbe:
            httpGet: {path: /health/readiness, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            grpc: {port: 50051}
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
          volumeMounts:
            - name: data
              mountPath: /data
      volumes:
        - name: data
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: gateway
spec:
  selector:
    app.kubernetes.io/name: gateway
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: grpc, port: 50051, targetPort: grpc}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: gateway
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: gateway}
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: gateway
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: gateway
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gateway
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: gateway
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              urtext.org/client: "true"
      ports:
        - port: http
        - port: grpc
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/component: solver
      ports:
        - port: grpc
    # PostgreSQL, in the cluster or outside it.
    - ports:
        - port: 5432
