# Everything on one machine, with no login, on 127.0.0.1 only. Build the jars first: ./mvnw -Dquick -DskipTests package
x-environment: &environment
  WINDFALL_ALLOW_ANONYMOUS: 'true'
  WINDFALL_PUBLIC_URL: http://127.0.0.1:8080
  WINDFALL_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  WINDFALL_DATABASE_URL: jdbc:postgresql://postgres:5432/windfall
  WINDFALL_DATABASE_PASSWORD: ${WINDFALL_DATABASE_PASSWORD:?set it to any secret}
  WINDFALL_MARKETS_URL: http://market-fitting-service:8080
  WINDFALL_SIMULATION_URL: http://simulation-service:8080
  WINDFALL_VALUATION_URL: http://valuation-service:8080
  WINDFALL_OPTIONS_URL: http://options-service:8080

# The services wait for Kafka and PostgreSQL by themselves.
x-service: &service
  environment: *environment
  restart: unless-stopped
  read_only: true
  tmpfs:
    - /tmp:exec,mode=1777
  cap_drop:
    - ALL

name: windfall

services:
  gateway:
    build: {context: ., dockerfile: deploy/Dockerfile, args: {SERVICE: gateway}}
    environment:
      <<: *environment
      WINDFALL_ALLOWED_HOSTS: 127.0.0.1,localhost
    ports:
      - '127.0.0.1:8080:8080'
    <<: *service

  grafana:
    image: grafana/grafana:11.6.14
    volumes:
      - ./deploy/monitoring/grafana:/etc/grafana/provisioning:ro
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: 'true'
    ports:
      - '127.0.0.1:3000:3000'
    profiles:
      - monitoring

  kafka:
    image: apache/kafka:4.1.2
    volumes:
      - kafka:/var/lib/kafka/data
    environment:
      KAFKA_NODE_ID: '1'
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: '1'
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: '0'
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_LOG_RETENTION_CHECK_INTERVAL_MS: '30000'
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    ports:
      - '127.0.0.1:9092:9092'
    restart: unless-stopped

  market-fitting-service:
    build: {context: ., dockerfile: deploy/Dockerfile, args: {SERVICE: market-fitting-service}}
    <<: *service

  options-service:
    build: {context: ., dockerfile: deploy/Dockerfile, args: {SERVICE: options-service}}
    <<: *service

  postgres:
    image: postgres:17
    volumes:
      - postgres:/var/lib/postgresql/data
    environment:
      POSTGRES_USER: windfall
      POSTGRES_PASSWORD: ${WINDFALL_DATABASE_PASSWORD:?set it to any secret}
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./deploy/monitoring:/etc/prometheus:ro
    ports:
      - '127.0.0.1:9090:9090'
    profiles:
      - monitoring

  simulation-service:
    build: {context: ., dockerfile: deploy/Dockerfile, args: {SERVICE: simulation-service}}
    <<: *service

  valuation-service:
    build: {context: ., dockerfile: deploy/Dockerfile, args: {SERVICE: valuation-service}}
    <<: *service

volumes:
  kafka:
  postgres:
