{{- range $component, $server := include "domar.servers" . | fromYaml }}
{{- if $server.disruptionBudget.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "domar.metadata" (list $ $component) | nindent 2 }}
spec:
  maxUnavailable: {{ $server.disruptionBudget.maxUnavailable }}
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "domar.selector" (list $ $component) | nindent 6 }}
{{- end }}
{{- end }}
