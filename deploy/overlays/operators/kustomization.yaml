# Kafka by Strimzi and PostgreSQL by CloudNativePG, in the same namespace.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: windfall
resources:
  - ../../base
  - site.yaml
  - kafka.yaml
  - topics.yaml
  - users.yaml
  - postgres.yaml
# Replace registry.example.com with the registry that you pushed the images to.
images:
  - {name: windfall/gateway, newName: registry.example.com/windfall/gateway, newTag: 1.1.0}
  - {name: windfall/market-fitting-service, newName: registry.example.com/windfall/market-fitting-service, newTag: 1.1.0}
  - {name: windfall/simulation-service, newName: registry.example.com/windfall/simulation-service, newTag: 1.1.0}
  - {name: windfall/valuation-service, newName: registry.example.com/windfall/valuation-service, newTag: 1.1.0}
  - {name: windfall/options-service, newName: registry.example.com/windfall/options-service, newTag: 1.1.0}
