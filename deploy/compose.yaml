# The parts as containers on one machine, with PostgreSQL. docs/deployment.md says how to start them.
x-urtext: &urtext
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: [/tmp]
  stop_grace_period: 30s
  mem_limit: 4g

services:
  gateway:
    <<: *urtext
    image: urtext-gateway:0.1.0
    ports:
      - 127.0.0.1:8080:8080
      - 127.0.0.1:50051:50051
    environment:
      URTEXT_HOST: 0.0.0.0
      URTEXT_DATA: /tmp/urtext
      URTEXT_API_KEYS: ${URTEXT_API_KEYS:?Set it to NAME:KEY}
      URTEXT_DATABASE: postgresql://urtext:${DATABASE_PASSWORD:?Set it to letters and digits}@postgresql:5432/urtext
      GRPC_CHANNELS_PHYLO_TARGET: dns:///phylo:50052
      GRPC_CHANNELS_REARRANGEMENT_TARGET: dns:///rearrangement:50053
      GRPC_CHANNELS_MAPPING_TARGET: dns:///mapping:50055
      GRPC_CHANNELS_SBH_TARGET: dns:///sbh:50054
    depends_on:
      postgresql:
        condition: service_healthy

  phylo:
    <<: *urtext
    image: urtext-phylo-service:0.1.0
    environment:
      URTEXT_HOST: 0.0.0.0

  rearrangement:
    <<: *urtext
    image: urtext-rearrangement-service:0.1.0
    environment:
      URTEXT_HOST: 0.0.0.0

  mapping:
    <<: *urtext
    image: urtext-mapping-service:0.1.0
    environment:
      URTEXT_HOST: 0.0.0.0

  sbh:
    <<: *urtext
    image: urtext-sbh-service:0.1.0
    environment:
      URTEXT_HOST: 0.0.0.0

  postgresql:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: urtext
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?Set it to letters and digits}
    volumes:
      - jobs:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=urtext]
      interval: 2s
      retries: 30

volumes:
  jobs:
