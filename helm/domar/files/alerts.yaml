groups:
  - name: domar
    rules:
      - alert: DomarServiceUnreachable
        expr: max by (namespace, target) (domar_replicas_healthy{component="gateway"}) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No gateway can reach the {{ $labels.target }} service.
          description: Check its pods, the network policies and the mesh's certificate.
      - alert: DomarGatewayDown
        expr: absent(domar_version{component="gateway"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No gateway is reporting.
          description: Check its pods, and that PostgreSQL is up.
      - alert: DomarServerErrors
        # Bad input and no solution are the caller's, and do not count.
        expr: >-
          sum by (namespace, component) (rate(domar_rpc_seconds_count{code=~"INTERNAL|UNKNOWN|UNAVAILABLE"}[10m]))
          / sum by (namespace, component) (rate(domar_rpc_seconds_count[10m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over 5% of calls to {{ $labels.component }} fail through no fault of the caller.
          description: Its log gives each call's code, reason and trace.
      - alert: DomarDatasetDamaged
        expr: sum by (namespace) (domar_rpc_seconds_count{code="DATA_LOSS"} unless domar_rpc_seconds_count{code="DATA_LOSS"} offset 1h) > 0
          or sum by (namespace) (increase(domar_rpc_seconds_count{code="DATA_LOSS"}[1h])) > 0
        labels: {severity: critical}
        annotations:
          summary: A dataset's file is missing or fails its checksum.
          description: Restore the store from a backup.
      - alert: DomarRefusingCalls
        expr: sum by (namespace, component, cause) (rate(domar_refused_total[5m])) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.component }} keeps refusing calls for want of {{ $labels.cause }}."
          description: Add replicas for a full queue, or raise the memory limit.
      - alert: DomarQueueFilling
        expr: domar_queue_depth / domar_queue_capacity > 0.5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The queue of {{ $labels.component }} is over half full.
          description: Add replicas, or raise autoscaling.maxReplicas.
      - alert: DomarJobsStuck
        expr: >-
          max by (namespace) (domar_jobs_queued) > 0
          unless on (namespace) max by (namespace) (max_over_time(domar_jobs_running[10m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Jobs are queued and none is running.
          description: Check the gateways' logs and their database.
      - alert: DomarSolversNotConverging
        expr: >-
          sum by (namespace, solver) (increase(domar_solver_unconverged_total[1h]))
          / sum by (namespace, solver) (increase(domar_solver_runs_total[1h])) > 0.25
        for: 30m
        labels: {severity: info}
        annotations:
          summary: Over a quarter of the runs of "{{ $labels.solver }}" do not converge.
          description: Callers are told so. If this began with an upgrade, report it.
