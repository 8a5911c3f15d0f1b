# One public server. /srv/carillon has what `carillon init` wrote, and the data.
# All use the host's network, since media needs wide ranges of UDP ports.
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

  haproxy:
    image: haproxy:lts
    # It binds ports 80 and 443, and then changes to its own user.
    user: root
    network_mode: host
    restart: unless-stopped
    volumes:
      - /srv/carillon/haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro
      - proxy-certificate:/etc/haproxy/certs:ro

  certbot:
    image: certbot/certbot
    entrypoint:
      - sh
      - -c
      - install /get-certificate /usr/local/bin/ && while get-certificate; do sleep 43200; done; sleep 900
    network_mode: host
    # So that it can tell HAProxy to reload.
    pid: service:haproxy
    restart: unless-stopped
    volumes:
      - /srv/carillon/get-certificate:/get-certificate:ro
      - proxy-certificate:/etc/haproxy/certs
      - letsencrypt:/etc/letsencrypt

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
  letsencrypt:
  proxy-certificate:
