# Alert rules for Espalier. Every node reports the whole cluster's alarms, so the rules take the greatest.
groups:
  - name: espalier
    rules:
      - alert: EspalierStreamsDown
        expr: max by (job, kind) (espalier_alarms{kind=~"loop|channel-failed|receiver-unserved|source-silent|branch-lagging"}) > 0
        for: 30s
        labels:
          severity: page
        annotations:
          summary: "Receivers lose packets: {{ $labels.kind }}. mtree-alarms has the cause."
      - alert: EspalierAtRisk
        expr: max by (job, kind) (espalier_alarms{kind!~"loop|channel-failed|receiver-unserved|source-silent|branch-lagging"}) > 0
        for: 5m
        labels:
          severity: ticket
        annotations:
          summary: "Something needs attention: {{ $labels.kind }}. mtree-alarms has the cause."
      - alert: EspalierUnconfirmedRequests
        expr: sum by (job) (increase(espalier_request_failures_total{outcome="unconfirmed"}[10m])) > 0
        labels:
          severity: ticket
        annotations:
          summary: "The switches or the store have not confirmed some changes in time."
      - alert: EspalierAbsent
        expr: absent(espalier_channels)
        for: 2m
        labels:
          severity: page
        annotations:
          summary: "No node of Espalier answers. Streams run on, but nothing is repaired."
