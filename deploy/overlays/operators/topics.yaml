# retention.bytes is for each partition, so lower it when you add some. Each work topic has 8 GiB in all.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: windfall.market.observations
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  partitions: 4
  replicas: 3
  config: {retention.ms: 604800000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: windfall.market.models
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  partitions: 4
  replicas: 3
  config: {cleanup.policy: compact, max.compaction.lag.ms: 86400000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: windfall.valuation.requests
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  partitions: 4
  replicas: 3
  config: {retention.ms: 604800000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: windfall.valuation.progress
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  partitions: 4
  replicas: 3
  config: {retention.ms: 21600000, retention.bytes: 2147483648, segment.bytes: 67108864}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: windfall.valuation.results
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  partitions: 4
  replicas: 3
  config: {cleanup.policy: compact, max.compaction.lag.ms: 86400000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: windfall.options.requests
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  partitions: 4
  replicas: 3
  config: {retention.ms: 604800000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: windfall.options.results
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  partitions: 4
  replicas: 3
  config: {cleanup.policy: compact, max.compaction.lag.ms: 86400000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: windfall.simulation.requests
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  partitions: 32
  replicas: 3
  config: {retention.ms: 21600000, retention.bytes: 268435456, segment.bytes: 67108864}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: windfall.simulation.chunks
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  partitions: 4
  replicas: 3
  config: {retention.ms: 21600000, retention.bytes: 2147483648, segment.bytes: 67108864}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: windfall.dead-letters
  labels: {strimzi.io/cluster: windfall-kafka}
spec:
  partitions: 4
  replicas: 3
  config: {retention.ms: 2592000000, max.message.bytes: 2097152}
