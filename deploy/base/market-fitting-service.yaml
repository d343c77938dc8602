apiVersion: apps/v1
kind: Deployment
metadata:
  name: market-fitting-service
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: market-fitting-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: market-fitting-service, app.kubernetes.io/part-of: windfall}
      annotations: {prometheus.io/scrape: "true", prometheus.io/path: /q/metrics, prometheus.io/port: "8080"}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: windfall/market-fitting-service
          ports:
            - {name: http, containerPort: 8080}
          envFrom:
            - configMapRef: {name: windfall}
            - configMapRef: {name: windfall-site}
          env:
            - name: WINDFALL_SERVICE_TOKEN
              valueFrom:
                secretKeyRef: {name: windfall-service-token, key: token}
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: windfall-market-fitting-service, key: sasl.jaas.config}
            - name: WINDFALL_DATABASE_USER
              valueFrom:
                secretKeyRef: {name: windfall-database-markets, key: username}
            - name: WINDFALL_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: {name: windfall-database-markets, key: password}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          # /q/health/started waits for Kafka, and a pod must be able to start without it.
          startupProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            preStop:
              exec: {command: [sleep, "5"]}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: kafka-ca, mountPath: /etc/kafka-ca, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 2Gi}
        - name: kafka-ca
          secret: {secretName: windfall-kafka-cluster-ca-cert}
---
apiVersion: v1
kind: Service
metadata:
  name: market-fitting-service
spec:
  selector: {app.kubernetes.io/name: market-fitting-service}
  ports:
    - {name: http, port: 8080}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: market-fitting-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: market-fitting-service}
