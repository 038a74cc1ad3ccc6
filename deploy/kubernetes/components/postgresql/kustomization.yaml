# One PostgreSQL pod on a volume. Its password goes into a URI, so use letters and digits.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - postgresql.yaml
patches:
  - patch: |-
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: gateway
      spec:
        template:
          spec:
            containers:
              - name: urtext
                env:
                  - name: DATABASE_PASSWORD
                    valueFrom:
                      secretKeyRef: {name: urtext, key: database-password}
                  - name: URTEXT_DATABASE
                    value: postgresql://urtext:$(DATABASE_PASSWORD)@postgresql:5432/urtext
                    valueFrom: null
