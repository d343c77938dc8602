rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="windfall", service="gateway"}', values: 1x9 0x30}
      - {series: 'up{job="windfall", service="market-fitting-service"}', values: 1x40}
      - {series: 'up{job="windfall", service="simulation-service"}', values: 1x9 stale}
      - {series: 'up{job="windfall", service="valuation-service"}', values: 1x40}
      - {series: 'up{job="windfall", service="options-service"}', values: 1x40}
      - {series: 'kubelet_volume_stats_available_bytes{namespace="windfall"}', values: 50x9 10x30}
      - {series: 'kubelet_volume_stats_capacity_bytes{namespace="windfall"}', values: 100x40}
      - {series: windfall_outbox_oldest_age_seconds, values: 0x9 60+60x30}
      - {series: windfall_batches_in_flight, values: 8x40}
      - {series: windfall_path_hours_total, values: 0+1000x9 9000x30}
      - {series: 'windfall_run_duration_seconds_count{status="failed"}', values: 0x9 1+1x30}
      - {series: windfall_dead_letters_total, values: 0x9 1x30}
      - {series: 'windfall_market_data_age_seconds{market="live"}', values: 3600x9 200000x30}
      - {series: 'windfall_market_data_age_seconds{market="archive"}', values: 9000000x40}
    promql_expr_test:
      - {expr: count(ALERTS), eval_time: 9m, exp_samples: []}
      - expr: count by (alertname, market, service) (ALERTS{alertstate="firing"})
        eval_time: 35m
        exp_samples:
          - {labels: '{alertname="WindfallServiceDown", service="gateway"}', value: 1}
          - {labels: '{alertname="WindfallServiceDown", service="simulation-service"}', value: 1}
          - {labels: '{alertname="WindfallDiskFilling"}', value: 1}
          - {labels: '{alertname="WindfallEventsUnsent"}', value: 1}
          - {labels: '{alertname="WindfallWorkStalled"}', value: 1}
          - {labels: '{alertname="WindfallRunsFailing"}', value: 1}
          - {labels: '{alertname="WindfallDeadLetters"}', value: 1}
          - {labels: '{alertname="WindfallFeedStopped", market="live"}', value: 1}
