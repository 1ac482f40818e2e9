# Needs two passwords and a first key; see docs/production.md.
x-hardened: &hardened
  restart: unless-stopped
  stop_grace_period: 60s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-server: &server
  <<: *hardened
  build: .
  environment:
    SCENARIOS_DATABASE: Host=postgres;Database=scenarios;Username=scenarios;GSS Encryption Mode=Disable
    # Npgsql reads this by itself, so the password needs no quoting for a connection string.
    PGPASSWORD: ${SCENARIOS_DATABASE_PASSWORD:?choose a password for the database}
    SCENARIOS_BROKER: amqp://scenarios:${SCENARIOS_BROKER_PASSWORD:?choose a password of letters and digits for the broker}@rabbitmq
    SCENARIOS_JSON_LOGS: "true"
  depends_on:
    postgres:
      condition: service_healthy
    rabbitmq:
      condition: service_healthy

services:
  api:
    <<: *server
    command: [serve, --role, api]
    ports:
      - "127.0.0.1:5080:5080"
    volumes:
      - keys:/data

  worker:
    <<: *server
    command: [serve, --role, worker]
    deploy:
      replicas: 2

  postgres:
    <<: *hardened
    image: postgres:18
    user: postgres
    environment:
      POSTGRES_USER: scenarios
      POSTGRES_DB: scenarios
      POSTGRES_PASSWORD: ${SCENARIOS_DATABASE_PASSWORD:?choose a password for the database}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the image's first start runs a temporary server that listens on the socket only.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=scenarios]
      interval: 2s
      retries: 60
    shm_size: 256mb

  rabbitmq:
    <<: *hardened
    image: rabbitmq:4
    user: rabbitmq
    # RabbitMQ keeps its data under the node's name.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: scenarios
      RABBITMQ_DEFAULT_PASS: ${SCENARIOS_BROKER_PASSWORD:?choose a password of letters and digits for the broker}
    ports:
      - "127.0.0.1:5672:5672"
    volumes:
      - broker:/var/lib/rabbitmq
    healthcheck:
      test: [CMD, rabbitmq-diagnostics, -q, check_port_connectivity]
      interval: 10s
      retries: 30

volumes:
  broker:
  database:
  keys:
