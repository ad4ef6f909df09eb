{{- if include "domar.makesKey" . }}
{{- $existing := lookup "v1" "Secret" .Release.Namespace (include "domar.name" (list $ "key")) }}
{{- $token := dig "data" "token" "" ($existing | default dict) | b64dec | default (randAlphaNum 48) }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "domar.metadata" (list $ "key") | nindent 2 }}
data:
  token: {{ b64enc $token }}
  api-keys: {{ printf "default=sha256:%s" (sha256sum $token) | b64enc }}
{{- end }}
