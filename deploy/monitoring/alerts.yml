# docs/operations.md says what to do about each.
groups:
  - name: windfall
    rules:
      - alert: WindfallServiceDown
        # A stopped service drops out of discovery, and then has no series that could be 0.
        expr: >-
          up{job="windfall"} == 0
          or absent(up{job="windfall", service="gateway"})
          or absent(up{job="windfall", service="market-fitting-service"})
          or absent(up{job="windfall", service="simulation-service"})
          or absent(up{job="windfall", service="valuation-service"})
          or absent(up{job="windfall", service="options-service"})
        for: 5m
        labels: {severity: critical}
        annotations: {summary: 'The {{ $labels.service }} has not answered for five minutes.'}
      - alert: WindfallEventsUnsent
        expr: max(windfall_outbox_oldest_age_seconds) > 120
        for: 2m
        labels: {severity: critical}
        annotations: {summary: Events are waiting in an outbox.}
      - alert: WindfallWorkStalled
        expr: sum(windfall_batches_in_flight) > 0 unless sum(rate(windfall_path_hours_total[10m])) > 0
        for: 10m
        labels: {severity: critical}
        annotations: {summary: Batches are ordered but no worker finishes any.}
      - alert: WindfallRunsFailing
        expr: sum(increase(windfall_run_duration_seconds_count{status="failed"}[30m])) > 5
        labels: {severity: warning}
        annotations: {summary: Over five runs failed in half an hour.}
      - alert: WindfallDeadLetters
        expr: sum(increase(windfall_dead_letters_total[30m])) > 0
        labels: {severity: warning}
        annotations: {summary: Messages went to the dead-letter topic.}
      - alert: WindfallFeedStopped
        expr: max by (market) (windfall_market_data_age_seconds) > 172800 and min by (market) (min_over_time(windfall_market_data_age_seconds[7d])) < 86400
        labels: {severity: warning}
        annotations: {summary: A market that was current has had no new hours for two days.}
      - alert: WindfallDiskFilling
        expr: kubelet_volume_stats_available_bytes{namespace="windfall"} / kubelet_volume_stats_capacity_bytes < 0.2
        for: 5m
        labels: {severity: warning}
        annotations: {summary: 'The volume {{ $labels.persistentvolumeclaim }} is over four fifths full.'}
