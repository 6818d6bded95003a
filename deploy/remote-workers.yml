# Lets transcode workers on other machines join. It opens NATS and Redis, with their passwords, at one address.
# HUB_ADDRESS=192.168.1.10 docker compose -f docker-compose.yml -f deploy/remote-workers.yml up -d
services:
  nats:
    ports: ["${HUB_ADDRESS:?Set HUB_ADDRESS to the address at which the workers reach this machine}:4222:4222"]
  redis:
    ports: ["${HUB_ADDRESS}:6379:6379"]
  stream:
    environment:
      HEARTH_SERVICE_ADDRESS: ${HUB_ADDRESS}
