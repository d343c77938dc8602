# For docker-compose.yml. prometheus-kubernetes.yml is for a cluster.
global:
  scrape_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: windfall
    metrics_path: /q/metrics
    dns_sd_configs:
      - names: [gateway, market-fitting-service, simulation-service, valuation-service, options-service]
        type: A
        port: 8080
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: service
