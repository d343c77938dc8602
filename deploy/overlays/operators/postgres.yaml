# Each service has a role that owns its own schema and can read no other.
apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: windfall-postgres
spec:
  # The major version that is tested. The operator's own choice would be a later one.
  imageName: ghcr.io/cloudnative-pg/postgresql:17-standard-trixie
  instances: 3
  storage:
    size: 50Gi
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  postgresql:
    parameters:
      max_connections: "200"
    # An accepted run must survive the loss of the primary.
    synchronous: {method: any, number: 1}
  bootstrap:
    initdb:
      database: windfall
      owner: windfall
      postInitApplicationSQL:
        - create role markets login
        - create role valuation login
        - create role options login
        - create schema markets authorization markets
        - create schema valuation authorization valuation
        - create schema options authorization options
  managed:
    roles:
      - {name: markets, login: true, passwordSecret: {name: windfall-database-markets}}
      - {name: valuation, login: true, passwordSecret: {name: windfall-database-valuation}}
      - {name: options, login: true, passwordSecret: {name: windfall-database-options}}
