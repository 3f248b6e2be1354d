# Prometheus rules for a scrape job named skep.
groups:
  - name: skep
    rules:
      - alert: SkepNodeDown
        expr: up{job="skep"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer"

      - alert: SkepSweepsFailing
        expr: increase(skep_sweeps_total{outcome="done"}[2m]) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} completes no sweep; check its database"

      - alert: SkepTimerFailing
        expr: increase(skep_timer_runs_total{outcome="done"}[2m]) == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.timer }} timer of {{ $labels.instance }} completes no run; see its log"

      # ORCP refuses with 500 when no edge has room, which SkepEdgesFull covers.
      - alert: SkepRequestsFailing
        expr: >
          sum by (instance) (rate(skep_requests_total{status=~"500|503", door!="orcp"}[5m]))
          / sum by (instance) (rate(skep_requests_total[5m])) > 0.02
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} fails over 2% of its requests"

      - alert: SkepRequestsSlow
        expr: skep_request_duration_milliseconds{quantile="0.99", door=~"omp|pamp|bittorrent"} > 1000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "1% of {{ $labels.door }} requests take over a second on {{ $labels.instance }}"

      - alert: SkepEdgeLost
        expr: max(skep_edges{state="lost"}) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} edges are not heard from; GET /admin/edges names them"

      - alert: SkepEdgesFull
        expr: max by (dimension) (skep_edge_booked) / (max by (dimension) (skep_edge_capacity) > 0) > 0.9
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Over 90% of the edges' {{ $labels.dimension }} is booked"

      - alert: SkepGridSplit
        expr: min(skep_nodes) < count(skep_nodes)
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The nodes are not in one grid, so signalling frames are lost between them"

      - alert: SkepSettingRefused
        expr: skep_refused_settings > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} ignores a changed setting, and would not start with it; its log has the name"
