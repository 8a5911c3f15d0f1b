# One public server. /srv/carillon has what `carillon init` wrote, and the data.
# All three use the host's network, since media needs wide ranges of UDP ports.
name: carillon

services:
  carillon:
    image: carillon
    build:
      context: ../..
      dockerfile: infra/deploy/Dockerfile
    network_mode: host
    restart: unless-stopped
    stop_grace_period: 60s
    shm_size: 256m
    volumes:
      - /srv/carillon:/var/lib/carillon
    healthcheck:
      test:
        [CMD, node, -e, "fetch('http://127.0.0.1:8080/readyz').then(({ ok }) => process.exit(Number(!ok)))"]
      start_period: 30s

  caddy:
    image: caddy:2
    network_mode: host
    restart: unless-stopped
    volumes:
      - /srv/carillon/Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data

  coturn:
    image: coturn/coturn:4
    # Only this user can read turnserver.conf, which holds a secret.
    user: '1000'
    command: [-c, /etc/coturn/turnserver.conf]
    network_mode: host
    restart: unless-stopped
    volumes:
      - /srv/carillon/turnserver.conf:/etc/coturn/turnserver.conf:ro

volumes:
  certificates:
