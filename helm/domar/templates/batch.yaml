{{/* The spec of a Job that runs the command line; takes what "domar.commandPod" does. */}}
{{- define "domar.jobSpec" -}}
# Bad input and no solution would fail again, so they end the Job at once.
podFailurePolicy:
  rules:
    - action: Ignore
      onPodConditions: [{type: DisruptionTarget, status: "True"}]
    - action: FailJob
      onExitCodes: {operator: In, values: [2, 3]}
template:
  metadata:
    labels:
      {{- include "domar.selector" (list .root "client") | nindent 6 }}
  spec:
    {{- include "domar.commandPod" . | nindent 4 }}
{{- end -}}

{{- define "domar.escaped" -}}
{{- toJson (. | default list) | replace "$" "$$" -}}
{{- end -}}

{{- range $name, $work := .Values.batch }}
{{- $pod := dict "root" $ "claim" $work.claim "resources" $work.resources }}
{{- $args := include "domar.escaped" $work.args | fromJsonArray }}
{{- /* The key makes a restarted pod find the job that it had submitted. */}}
{{- $submit := merge (dict "remote" true "args" (concat (list "jobs" "submit" "--wait" "--key" "$(JOB_ID)") $args)) $pod }}
{{- /* A Job cannot be changed, so other work gets another name, and another folder for its shards. */}}
{{- $once := printf "%s-%s" $name (print (toJson $work) (include "domar.jobSpec" $submit) | sha256sum | trunc 6) }}
---
{{- if $work.schedule }}
apiVersion: batch/v1
kind: CronJob
metadata:
  {{- include "domar.metadata" (list $ $name) | nindent 2 }}
spec:
  schedule: {{ quote $work.schedule }}
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      {{- include "domar.jobSpec" $submit | nindent 6 }}
{{- else if $work.shards }}
{{- $_ := set $pod "shardFolder" (print "shards/" (include "domar.name" (list $ $once))) }}
{{- $shard := list "--shard" (printf "$(JOB_COMPLETION_INDEX)/%d" (int $work.shards)) "--shard-file" "/shards" }}
{{- $merge := list "merge" "/shards" "--wait" ($work.mergeWaitSeconds | default 86400 | int | toString) }}
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "domar.metadata" (list $ $once) | nindent 2 }}
spec:
  completionMode: Indexed
  completions: {{ int $work.shards }}
  parallelism: {{ int ($work.parallelism | default $work.shards) }}
  backoffLimitPerIndex: 3
  {{- include "domar.jobSpec" (merge (dict "args" (concat $args $shard)) $pod) | nindent 2 }}
---
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "domar.metadata" (list $ (print $once "-merge")) | nindent 2 }}
spec:
  {{- $mergeArgs := include "domar.escaped" $work.mergeArgs | fromJsonArray }}
  {{- include "domar.jobSpec" (merge (dict "args" (concat $merge $mergeArgs)) $pod) | nindent 2 }}
{{- else }}
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "domar.metadata" (list $ $once) | nindent 2 }}
spec:
  {{- include "domar.jobSpec" $submit | nindent 2 }}
{{- end }}
{{- end }}
