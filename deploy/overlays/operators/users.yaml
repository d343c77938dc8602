# Strimzi puts each user's password in a Secret of the same name. The gateway writes only to replay dead letters.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: windfall-gateway
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: windfall.valuation.progress}, operations: [Read]}
      - {resource: {type: topic, name: windfall.valuation.results}, operations: [Read]}
      - {resource: {type: topic, name: windfall.options.results}, operations: [Read]}
      - {resource: {type: topic, name: windfall.market.models}, operations: [Read]}
      - {resource: {type: topic, name: windfall.dead-letters}, operations: [Read]}
      - {resource: {type: topic, name: windfall.market.observations}, operations: [Write]}
      - {resource: {type: topic, name: windfall.valuation.requests}, operations: [Write]}
      - {resource: {type: topic, name: windfall.options.requests}, operations: [Write]}
      # For windfall doctor.
      - {resource: {type: topic, name: windfall., patternType: prefix}, operations: [Describe, DescribeConfigs]}
      - {resource: {type: group, name: windfall.gateway., patternType: prefix}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: windfall-market-fitting-service
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: windfall.market.observations}, operations: [Read]}
      - {resource: {type: topic, name: windfall.market.models}, operations: [Write]}
      - {resource: {type: topic, name: windfall.dead-letters}, operations: [Write]}
      - {resource: {type: group, name: windfall.markets., patternType: prefix}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: windfall-simulation-service
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: windfall.simulation.requests}, operations: [Read]}
      - {resource: {type: topic, name: windfall.simulation.chunks}, operations: [Write]}
      - {resource: {type: topic, name: windfall.dead-letters}, operations: [Write]}
      - {resource: {type: group, name: windfall.simulation, patternType: prefix}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: windfall-valuation-service
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: windfall.valuation.requests}, operations: [Read]}
      - {resource: {type: topic, name: windfall.simulation.chunks}, operations: [Read]}
      - {resource: {type: topic, name: windfall.market.models}, operations: [Read]}
      - {resource: {type: topic, name: windfall.simulation.requests}, operations: [Write]}
      - {resource: {type: topic, name: windfall.valuation.progress}, operations: [Write]}
      - {resource: {type: topic, name: windfall.valuation.results}, operations: [Write]}
      - {resource: {type: topic, name: windfall.dead-letters}, operations: [Write]}
      - {resource: {type: group, name: windfall.valuation., patternType: prefix}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: windfall-options-service
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: windfall.options.requests}, operations: [Read]}
      - {resource: {type: topic, name: windfall.simulation.chunks}, operations: [Read]}
      - {resource: {type: topic, name: windfall.simulation.requests}, operations: [Write]}
      - {resource: {type: topic, name: windfall.options.results}, operations: [Write]}
      - {resource: {type: topic, name: windfall.dead-letters}, operations: [Write]}
      - {resource: {type: group, name: windfall.options., patternType: prefix}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: windfall-keda
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: windfall.simulation.requests}, operations: [Describe]}
      - {resource: {type: group, name: windfall.simulation}, operations: [Describe]}
