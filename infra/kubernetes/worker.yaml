# scaling.yaml sets the number of replicas.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: worker
spec:
  selector:
    matchLabels: { app: worker }
  template:
    metadata:
      labels: { app: worker }
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8787"
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise add variables such as REDIS_PORT for each Service.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: worker
          image: resolvent
          args: [worker]
          envFrom:
            - configMapRef: { name: settings }
          env:
            - name: REDIS_PASSWORD
              valueFrom: { secretKeyRef: { name: resolvent, key: REDIS_PASSWORD } }
            - name: REDIS_URL
              value: redis://:$(REDIS_PASSWORD)@redis:6379
            - name: CALLBACK_SECRET
              valueFrom: { secretKeyRef: { name: resolvent, key: CALLBACK_SECRET, optional: true } }
            - name: WORKERS
              value: "2"
          resources:
            requests: { cpu: "2", memory: 2Gi }
            limits: { memory: 6Gi }
          ports:
            - { name: http, containerPort: 8787 }
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
