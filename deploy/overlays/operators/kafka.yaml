apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  replicas: 3
  roles: [controller, broker]
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  storage:
    type: jbod
    volumes:
      - {id: 0, type: persistent-claim, size: 100Gi, deleteClaim: false, kraftMetadata: shared}
  template:
    pod:
      # Two nodes on one host would take the quorum with them.
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels: {strimzi.io/cluster: windfall-kafka, strimzi.io/pool-name: nodes}
---
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: windfall-kafka
spec:
  kafka:
    listeners:
      - name: tls
        port: 9093
        type: internal
        tls: true
        authentication: {type: scram-sha-512}
    authorization: {type: simple}
    config:
      auto.create.topics.enable: false
      default.replication.factor: 3
      # A topic passes its size limit by what arrives between two checks.
      log.retention.check.interval.ms: 30000
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
  entityOperator:
    topicOperator: {}
    userOperator: {}
