# What the pods of all deployables have in common.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-deployment
spec:
  template:
    metadata:
      annotations:
        prometheus.io/path: /prometheus
        prometheus.io/scrape: "true"
    spec:
      serviceAccountName: urtext
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The pause before the signal, URTEXT_DRAIN, and time to hand back what is left.
      terminationGracePeriodSeconds: 120
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: urtext
          env:
            - name: URTEXT_HOST
              value: 0.0.0.0
            - name: URTEXT_DRAIN
              value: 100s
          lifecycle:
            # Callers learn that a pod is leaving a moment after it does.
            preStop:
              exec:
                command: [sleep, "5"]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: tmp
          emptyDir: {}
