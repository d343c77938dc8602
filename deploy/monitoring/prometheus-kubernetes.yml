# For a Prometheus in the namespace monitoring that may list and watch the pods of the namespace windfall.
# The rules depend on the job's name and on the label service.
global:
  scrape_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: windfall
    metrics_path: /q/metrics
    kubernetes_sd_configs:
      - role: pod
        namespaces: {names: [windfall]}
    relabel_configs:
      - source_labels: [__meta_kubernetes_pod_label_app_kubernetes_io_part_of, __meta_kubernetes_pod_container_port_name, __meta_kubernetes_pod_phase]
        regex: windfall;http;Running
        action: keep
      - source_labels: [__meta_kubernetes_pod_label_app_kubernetes_io_name]
        target_label: service
