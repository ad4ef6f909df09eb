apiVersion: v1
kind: Pod
metadata:
  name: {{ include "domar.name" (list $ "check") }}
  namespace: {{ quote .Release.Namespace }}
  labels:
    {{- include "domar.labels" (list $ "client") | nindent 4 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "domar.commandPod" (dict "root" $ "remote" true "args" (list "check")) | nindent 2 }}
