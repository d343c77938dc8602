apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespace.yaml
  - settings.yaml
  - gateway.yaml
  - market-fitting-service.yaml
  - simulation-service.yaml
  - valuation-service.yaml
  - options-service.yaml
  - network.yaml
