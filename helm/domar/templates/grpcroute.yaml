{{- if .Values.grpcRoute.enabled }}
apiVersion: gateway.networking.k8s.io/v1
kind: GRPCRoute
metadata:
  {{- include "domar.metadata" (list $ "gateway") | nindent 2 }}
spec:
  {{- pick .Values.grpcRoute "parentRefs" "hostnames" | toYaml | nindent 2 }}
  rules:
    - backendRefs:
        - {name: {{ include "domar.name" (list $ "gateway") }}, port: 50051}
{{- end }}
