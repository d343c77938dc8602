# Only what is listed may call a service. Outgoing calls are left open, since Kafka, PostgreSQL and the issuer differ by site.
# An overlay's site.yaml lets the ingress controller in.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: windfall-services
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: windfall}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/part-of: windfall}
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
      ports:
        - port: 8080
