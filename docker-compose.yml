# The whole service on one machine; docs/operations.md explains it. Put these in a file named .env first:
#   ARGOQC_PASSWORD  for the broker, the database and Grafana; letters and digits only, as it goes into a URL
#   ARGOQC_TOKEN     NAME:SECRET for each reviewer in the portal, separated by commas
#   ARGOQC_SOURCE    optional: the GDAC to follow
#   ARGOQC_WEBHOOK, ARGOQC_WEBHOOK_SECRET    optional: where to post alerts, and the key that signs them
#   PORTAL_PORT, AMQP_PORT, RABBITMQ_ADMIN_PORT, POSTGRES_PORT, PROMETHEUS_PORT, GRAFANA_PORT    optional: other ports on this machine

x-environment: &environment
  ARGOQC_BROKER: amqp://argoqc:${ARGOQC_PASSWORD:?set it in .env}@rabbitmq:5672
  ARGOQC_DATABASE: Host=postgres;Port=5432;Username=argoqc;Password=${ARGOQC_PASSWORD:?set it in .env};Database=argoqc
  ARGOQC_LISTEN: http://0.0.0.0:9464

# Workers wait for the broker and the database by themselves.
x-worker: &worker
  image: argoqc:0.2.0
  pull_policy: never
  environment: *environment
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on: [rabbitmq, postgres]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  fetcher:
    <<: *worker
    # This builds the image for all of them.
    build:
      context: .
      dockerfile: infra/Dockerfile
    command: [worker, fetcher]
    environment:
      <<: *environment
      ARGOQC_SOURCE: ${ARGOQC_SOURCE:-https://data-argo.ifremer.fr}

  normalizer:
    <<: *worker
    command: [worker, normalizer]

  # These two publish no port, so that `--scale signature=3 --scale scorer=2` works.
  signature:
    <<: *worker
    command: [worker, signature, --threads, "1"]

  scorer:
    <<: *worker
    command: [worker, scorer, --threads, "2"]
    environment:
      <<: *environment
      ARGOQC_WEBHOOK:
      ARGOQC_WEBHOOK_SECRET:

  trainer:
    <<: *worker
    command: [worker, trainer]

  portal:
    <<: *worker
    command: [serve]
    environment:
      <<: *environment
      ARGOQC_URLS: http://0.0.0.0:5080
      ARGOQC_TOKEN: ${ARGOQC_TOKEN:?set it in .env}
    ports: ["127.0.0.1:${PORTAL_PORT:-5080}:5080"]

  rabbitmq:
    image: rabbitmq:4.1-management
    # The broker finds its queues by its host name.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: argoqc
      RABBITMQ_DEFAULT_PASS: ${ARGOQC_PASSWORD:?set it in .env}
    ports: ["127.0.0.1:${AMQP_PORT:-5672}:5672", "127.0.0.1:${RABBITMQ_ADMIN_PORT:-15672}:15672"]
    volumes: ["rabbitmq:/var/lib/rabbitmq"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: argoqc
      POSTGRES_PASSWORD: ${ARGOQC_PASSWORD:?set it in .env}
    ports: ["127.0.0.1:${POSTGRES_PORT:-5432}:5432"]
    volumes: ["postgres:/var/lib/postgresql/data"]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:${PROMETHEUS_PORT:-9090}:9090"]
    volumes: ["./infra/prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${ARGOQC_PASSWORD:?set it in .env}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/argoqc.json
    ports: ["127.0.0.1:${GRAFANA_PORT:-3000}:3000"]
    volumes:
      - ./infra/grafana/datasource.yml:/etc/grafana/provisioning/datasources/argoqc.yml:ro
      - ./infra/grafana/provider.yml:/etc/grafana/provisioning/dashboards/argoqc.yml:ro
      - ./infra/grafana/dashboard.json:/etc/grafana/dashboards/argoqc.json:ro

volumes:
  rabbitmq:
  postgres:
  prometheus:
