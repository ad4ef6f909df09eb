apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "domar.metadata" (list $ "gateway") | nindent 2 }}
  annotations: {{ toJson .Values.serviceAccount.annotations }}
automountServiceAccountToken: false
