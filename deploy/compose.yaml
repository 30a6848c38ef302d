# PostgreSQL, web nodes, the worker and nginx. It needs .env and tls/ beside it: see docs/operating.md.

x-loadpath: &loadpath
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    LOADPATH_DATABASE_URL: postgresql://loadpath@database/loadpath
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in deploy/.env}
    LOADPATH_PROXIES: "1"
    LOADPATH_TRUST_REQUEST_START: "1"
  depends_on:
    database:
      condition: service_healthy
  restart: unless-stopped
  stop_grace_period: 40s  # longer than gunicorn's graceful_timeout
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  database:
    image: postgres:15-bookworm
    command: [postgres, -c, max_connections=200]
    environment:
      POSTGRES_USER: loadpath
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in deploy/.env}
    volumes:
      - database:/var/lib/postgresql/data
    shm_size: 256m
    healthcheck:
      # By TCP: while it sets itself up, a temporary server answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=loadpath]
      interval: 5s
      retries: 12
    restart: unless-stopped

  # Publish no port here: a node believes the proxy's headers from whoever reaches it.
  web:
    <<: *loadpath
    deploy:
      replicas: 2

  worker:
    <<: *loadpath
    command: [loadpath, worker]
    healthcheck:
      disable: true

  nginx:
    image: nginx:1.28-bookworm
    ports: ["80:80", "443:443"]
    volumes:
      - ./nginx/nginx.conf:/etc/nginx/nginx.conf:ro
      - ./nginx/nodes-compose.conf:/etc/nginx/nodes.conf:ro
      - ./tls:/etc/nginx/tls:ro
    depends_on:
      web:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 40s

volumes:
  database:
