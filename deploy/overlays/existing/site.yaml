# Everything that names your site. Replace each address under example.com.
apiVersion: v1
kind: ConfigMap
metadata:
  name: windfall-site
data:
  WINDFALL_PUBLIC_URL: https://windfall.example.com
  WINDFALL_OIDC_ISSUER: https://login.example.com/realms/windfall
  WINDFALL_KAFKA_BOOTSTRAP_SERVERS: kafka.example.com:9093
  WINDFALL_DATABASE_URL: jdbc:postgresql://postgres.example.com:5432/windfall?sslmode=require
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: windfall
  # These are ingress-nginx's. Another controller needs the same limits under its own names.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 256m
    nginx.ingress.kubernetes.io/proxy-read-timeout: "600"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "600"
spec:
  ingressClassName: nginx
  tls:
    - hosts: [windfall.example.com]
      secretName: windfall-tls
  rules:
    - host: windfall.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: gateway, port: {name: http}}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: windfall-gateway
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: gateway}
  policyTypes: [Ingress]
  ingress:
    - from:
        # The namespace of your ingress controller.
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: ingress-nginx}
      ports:
        - port: 8080
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: simulation-service
spec:
  scaleTargetRef: {name: simulation-service}
  # One worker stays, so that small runs and exports need not wait for a start.
  minReplicaCount: 1
  maxReplicaCount: 32
  triggers:
    - type: kafka
      authenticationRef: {name: windfall-keda}
      metadata:
        bootstrapServers: kafka.example.com:9093
        topic: windfall.simulation.requests
        consumerGroup: windfall.simulation
        lagThreshold: "4"
        offsetResetPolicy: earliest
        # KEDA's default is the protocol of Kafka 1.0, and Kafka 4 promises none before 2.1.
        version: 2.8.0
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: windfall-keda
spec:
  secretTargetRef:
    - {parameter: sasl, name: windfall-keda-login, key: sasl}
    - {parameter: tls, name: windfall-keda-login, key: tls}
    - {parameter: username, name: windfall-keda-login, key: username}
    - {parameter: password, name: windfall-keda, key: password}
    - {parameter: ca, name: windfall-kafka-cluster-ca-cert, key: ca.crt}
---
# KEDA reads these from a Secret, though none of them is secret.
apiVersion: v1
kind: Secret
metadata:
  name: windfall-keda-login
stringData: {sasl: scram_sha512, tls: enable, username: windfall-keda}
