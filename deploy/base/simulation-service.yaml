apiVersion: apps/v1
kind: Deployment
metadata:
  name: simulation-service
spec:
  # KEDA sets the replicas.
  selector:
    matchLabels: {app.kubernetes.io/name: simulation-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: simulation-service, app.kubernetes.io/part-of: windfall}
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
          image: windfall/simulation-service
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
                secretKeyRef: {name: windfall-simulation-service, key: sasl.jaas.config}
          resources:
            # The JVM starts one simulation thread for each core of the limit. The solver needs memory beside the heap.
            requests: {cpu: "2", memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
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
  name: simulation-service
spec:
  selector: {app.kubernetes.io/name: simulation-service}
  ports:
    - {name: http, port: 8080}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: simulation-service
spec:
  maxUnavailable: 25%
  selector:
    matchLabels: {app.kubernetes.io/name: simulation-service}
