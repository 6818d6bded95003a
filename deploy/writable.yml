# Makes one folder within MEDIA_DIR writable. The containers' user must be able to write to it: see docs/uploads.md.
# MEDIA_DIR=/srv/media WRITABLE_DIR=/srv/media/inbox docker compose -f docker-compose.yml -f deploy/writable.yml up -d

x-settings: &settings
  environment:
    HEARTH_WRITABLE: ${WRITABLE_DIR:?Set WRITABLE_DIR to the absolute path of MEDIA_DIR or of a folder in it}
    HEARTH_UPNP_WRITES: ${HEARTH_UPNP_WRITES:-}
    HEARTH_MAX_UPLOAD_MB: ${HEARTH_MAX_UPLOAD_MB:-}
    HEARTH_MIN_FREE_MB: ${HEARTH_MIN_FREE_MB:-}

x-writer: &writer
  <<: *settings
  volumes:
    - type: bind
      source: ${WRITABLE_DIR}
      target: ${WRITABLE_DIR}
      read_only: false

services:
  catalog: *writer
  stream: *writer
  gateway: *settings
