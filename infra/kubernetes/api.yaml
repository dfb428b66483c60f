apiVersion: apps/v1
kind: Deployment
metadata:
  name: api
spec:
  replicas: 2
  selector:
    matchLabels: { app: api }
  template:
    metadata:
      labels: { app: api }
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise add variables such as REDIS_PORT for each Service.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: api
          image: resolvent
          args: [api]
          envFrom:
            - configMapRef: { name: settings }
          env:
            - name: REDIS_PASSWORD
              valueFrom: { secretKeyRef: { name: resolvent, key: REDIS_PASSWORD } }
            - name: REDIS_URL
              value: redis://:$(REDIS_PASSWORD)@redis:6379
            - name: CALLBACK_SECRET
              valueFrom: { secretKeyRef: { name: resolvent, key: CALLBACK_SECRET, optional: true } }
            - name: API_KEYS
              valueFrom: { secretKeyRef: { name: resolvent, key: API_KEYS } }
            - name: METRICS_TOKEN
              valueFrom: { secretKeyRef: { name: resolvent, key: METRICS_TOKEN, optional: true } }
          resources:
            requests: { cpu: 500m, memory: 1Gi }
            limits: { memory: 4Gi }
          # Requests keep coming until the pod's removal has reached every node.
          lifecycle:
            preStop:
              exec: { command: [sleep, "5"] }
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
---
apiVersion: v1
kind: Service
metadata:
  name: api
spec:
  selector: { app: api }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: api
spec:
  minAvailable: 1
  selector:
    matchLabels: { app: api }
