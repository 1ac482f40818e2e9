# Needs SCENARIOS_DATABASE_PASSWORD; see docs/running.md.
services:
  scenarios:
    build: .
    environment:
      SCENARIOS_DATABASE: Host=postgres;Database=scenarios;Username=scenarios;GSS Encryption Mode=Disable
      # Npgsql reads this by itself, so the password needs no quoting for a connection string.
      PGPASSWORD: ${SCENARIOS_DATABASE_PASSWORD:?choose a password for the database}
      SCENARIOS_EXAMPLE: ${SCENARIOS_EXAMPLE:-false}
    ports:
      - "127.0.0.1:5080:5080"
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 40s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  postgres:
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
    restart: unless-stopped
    stop_grace_period: 60s
    shm_size: 256mb
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

volumes:
  database:
