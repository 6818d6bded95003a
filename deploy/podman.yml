# For docker-compose 1 on Podman, which reports an option that was not asked for and so fails a second `up`:
#   export COMPOSE_FILE=docker-compose.yml:deploy/podman.yml
networks:
  default:
    ipam:
      options: { driver: host-local }
      config:
        - subnet: ${HEARTH_SUBNET:-172.29.83}.0/24
