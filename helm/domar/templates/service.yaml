{{- range $component, $_ := include "domar.servers" . | fromYaml }}
{{- $isGateway := eq $component "gateway" }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "domar.metadata" (list $ $component) | nindent 2 }}
  {{- if $isGateway }}
  annotations: {{ toJson $.Values.service.annotations }}
  {{- end }}
spec:
  {{- if $isGateway }}
  type: {{ $.Values.service.type }}
  {{- else }}
  # Headless, so that callers see each ready pod and can split work among them.
  clusterIP: None
  {{- end }}
  selector:
    {{- include "domar.selector" (list $ $component) | nindent 4 }}
  ports:
    - name: grpc
      port: 50051
      {{- if and $isGateway (not $.Values.tls.gateway) }}
      appProtocol: kubernetes.io/h2c
      {{- end }}
    {{- if $isGateway }}
    - name: http
      port: 50052
    {{- else }}
    - name: metrics
      port: 9090
    {{- end }}
{{- end }}
---
# Apart from the gateway's Service, which a load balancer may publish.
apiVersion: v1
kind: Service
metadata:
  {{- include "domar.metadata" (list $ "gateway-metrics") | nindent 2 }}
spec:
  clusterIP: None
  selector:
    {{- include "domar.selector" (list $ "gateway") | nindent 4 }}
  ports:
    - name: metrics
      port: 9090
