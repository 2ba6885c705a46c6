FROM node:22-bookworm-slim AS build
RUN apt-get update \
 && apt-get install -y --no-install-recommends openjdk-17-jdk-headless maven \
 && rm -rf /var/lib/apt/lists/*
WORKDIR /build
COPY . .
RUN --mount=type=cache,target=/root/.m2 --mount=type=cache,target=/root/.npm \
    ./mvnw --batch-mode --no-transfer-progress package -DskipTests -Dmaven.test.skip -Dprepare.skip

FROM debian:12-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends openjdk-17-jre-headless libpcap0.8 libcap2-bin iproute2 curl \
 && rm -rf /var/lib/apt/lists/*
# An engine gives a user other than root only the right to gain capabilities, so the entry point gains them from
# this copy of setpriv. On java itself they would put it in secure mode, and stop it from starting without them.
RUN groupadd --gid 10589 hippity \
 && useradd --uid 10589 --gid hippity --home-dir /nonexistent --shell /usr/sbin/nologin hippity \
 && install -d -m 700 -o hippity -g hippity /var/lib/hippity \
 && install -D -m 750 -g hippity /usr/bin/setpriv /opt/hippity/setpriv \
 && setcap cap_net_raw,cap_net_admin=p /opt/hippity/setpriv
COPY --chmod=755 deploy/docker/entrypoint deploy/docker/healthcheck /opt/hippity/
COPY --chmod=755 hippity /usr/local/bin/
COPY --chmod=644 --from=build /build/target/hippity.jar /opt/hippity/
RUN hippity --prepare

ENV JAVA_OPTS="-Xmx1g"
ENV HIPPITY_DATA_DIR="/var/lib/hippity"
USER 10589:10589
VOLUME /var/lib/hippity
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=10s --start-period=60s CMD ["/opt/hippity/healthcheck"]
ENTRYPOINT ["/opt/hippity/entrypoint"]
