# For promtool: two nodes report one silent source, and a failed pin.
rule_files: [../../docs/prometheus/espalier.rules.yml]
evaluation_interval: 15s
tests:
  - interval: 15s
    input_series:
      - {series: 'espalier_alarms{job="e", instance="1", kind="source-silent"}', values: 0 1x8 0x30}
      - {series: 'espalier_alarms{job="e", instance="2", kind="source-silent"}', values: 0 1x8 0x30}
      - {series: 'espalier_alarms{job="e", instance="1", kind="pin-failed"}', values: 1x40}
      - {series: 'espalier_channels{job="e", instance="1", health="flowing"}', values: 1x40}
    promql_expr_test:
      - expr: ALERTS{alertstate="firing"}
        eval_time: 1m
        exp_samples:
          - labels: ALERTS{alertname="EspalierStreamsDown", alertstate="firing", job="e", kind="source-silent", severity="page"}
            value: 1
      - expr: ALERTS{alertstate="firing"}
        eval_time: 6m
        exp_samples:
          - labels: ALERTS{alertname="EspalierAtRisk", alertstate="firing", job="e", kind="pin-failed", severity="ticket"}
            value: 1
      - expr: ALERTS{alertstate="firing"}
        eval_time: 20m
        exp_samples:
          - labels: ALERTS{alertname="EspalierAbsent", alertstate="firing", severity="page"}
            value: 1
