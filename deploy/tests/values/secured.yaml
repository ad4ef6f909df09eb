# Everything by reference, with PostgreSQL and a shared volume. The tests make the Secrets and give the database's URL.
auth:
  apiKeys: {name: credentials, key: keys}
  jwt:
    secret: {name: credentials, key: jwt}
client:
  token: {name: credentials, key: token}
  ca: {name: outside, key: ca.crt}
tls: {gateway: outside, mesh: inside}
postgresql:
  url: jdbc:postgresql://postgresql:5432/domar
  user: domar
  password: {name: credentials, key: database}
persistence: {enabled: true, accessMode: ReadWriteMany, storageClass: shared}
networkPolicy:
  gatewayEgress: [{ports: [{port: 5432}]}]
  gatewayFrom: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: edge}}}]
ingress: {enabled: true, className: internal, host: domar.example.org, tlsSecret: outside}
components:
  gateway:
    replicas: 2
  trade:
    env: {DOMAR_LIMITS_FIRMS: "1000000"}
    disruptionBudget: {enabled: false}
