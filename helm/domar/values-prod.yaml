# A lasting installation. It expects PostgreSQL, a bucket, the Secrets named here, the Gateway API and the Prometheus
# operator. Replace the names and addresses with your own.

image:
  prefix: registry.example.org/domar

defaults:
  resources:
    requests: {cpu: "2", memory: 4Gi}
    limits: {memory: 4Gi}
  autoscaling: {enabled: true, minReplicas: 2, maxReplicas: 6}
  terminationGracePeriodSeconds: 300

components:
  production:
    resources:
      requests: {cpu: "4", memory: 8Gi}
      limits: {memory: 8Gi}
    autoscaling: {maxReplicas: 32}
  trade:
    resources:
      requests: {memory: 4Gi}
      limits: {memory: 4Gi}

auth:
  apiKeys: {name: domar-credentials, key: api-keys}
  jwt:
    jwksUrl: https://login.example.org/.well-known/jwks.json
    issuer: https://login.example.org
    audience: domar

client:
  token: {name: domar-credentials, key: batch-token}
  ca: {name: domar-gateway-tls, key: ca.crt}

tls:
  gateway: domar-gateway-tls
  mesh: domar-mesh-tls

postgresql:
  url: jdbc:postgresql://postgresql.databases.svc:5432/domar
  user: domar
  password: {name: domar-database, key: password}

s3:
  bucket: domar
  endpoint: https://objects.example.org
  accessKey: {name: domar-objects, key: access-key}
  secretKey: {name: domar-objects, key: secret-key}

networkPolicy:
  gatewayFrom:
    - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: edge}}
  metricsFrom:
    - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}
  gatewayEgress:
    - to: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: databases}}}]
      ports: [{port: 5432}]
    - to: [{ipBlock: {cidr: 192.0.2.0/24}}]
      ports: [{port: 443}]

# The route's Gateway needs a BackendTLSPolicy, since the gateway serves TLS.
grpcRoute:
  enabled: true
  parentRefs: [{name: internal, namespace: edge}]
  hostnames: [domar.example.org]

monitoring: {serviceMonitor: true, prometheusRule: true, dashboard: true}

batch:
  nightly-tfp:
    schedule: "0 2 * * *"
    args: [estimate, "dataset:panel", --id, firm, --time, year, --output, "y", --free, l, --state, k, --proxy, m]
