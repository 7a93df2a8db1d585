# Central on PostgreSQL and Mosquitto. Not run by the project. See docs/install.md.
# The ports are published on loopback until COGEN_LISTEN names another address.
name: cogeneration

x-central: &central
  image: cogeneration
  build: { context: ../.., dockerfile: deploy/container/Dockerfile }
  volumes: [central:/data, broker:/broker]

services:
  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: cogen
      POSTGRES_PASSWORD: ${COGEN_DATABASE_PASSWORD:?Set COGEN_DATABASE_PASSWORD, of letters and digits}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck: { test: [CMD, pg_isready, -h, 127.0.0.1, -U, cogen], interval: 3s, retries: 20 }

  # Makes the installation and the broker's certificate, the first time only.
  setup:
    <<: *central
    depends_on: { database: { condition: service_healthy } }
    environment:
      CONNECTION: Host=database;Username=cogen;Database=cogen;Password=${COGEN_DATABASE_PASSWORD}
      PUBLIC_HOST: ${COGEN_PUBLIC_HOST:-localhost}
    command:
      - sh
      - -ec
      - |
        [ -f /data/central.yaml ] || cogen-central init --postgres "$$CONNECTION"
        grep -q '^broker:' /data/central.yaml ||
          printf '\nbroker: { external: "broker:8883", publicAddress: "%s:8883" }\nserve: { hosts: ["%s"] }\n' "$$PUBLIC_HOST" "$$PUBLIC_HOST" >> /data/central.yaml
        [ -f /broker/broker.pem ] || cogen-central authority broker broker "$$PUBLIC_HOST" --out /broker

  # It runs as the image's user 1654, who owns the broker's key.
  broker:
    image: eclipse-mosquitto:2
    restart: unless-stopped
    user: "1654"
    depends_on: { setup: { condition: service_completed_successfully } }
    volumes: [broker:/etc/mosquitto/cogen:ro, ../mosquitto:/shipped:ro]
    ports: ["${COGEN_LISTEN:-127.0.0.1}:8883:8883"]
    command:
      - sh
      - -ec
      - |
        sed 's|^listener .*|listener 8883|; s|^acl_file .*|acl_file /shipped/cogen.acl|' /shipped/cogen.conf > /tmp/cogen.conf
        exec mosquitto -c /tmp/cogen.conf

  central:
    <<: *central
    restart: unless-stopped
    depends_on: [broker]
    ports: ["${COGEN_LISTEN:-127.0.0.1}:5443:5443"]
    command: [cogen-central, serve, --urls, "https://0.0.0.0:5443"]

volumes:
  database:
  central:
  broker:
