# Three images, built from the root of a checkout:
#
#   docker build -f ci/image/Dockerfile --target dataflow-launcher|dataflow-worker|flink .

# The release of Google's Flex Template launcher. Give another with --build-arg.
ARG TEMPLATE_LAUNCHER_TAG=20260803-rc00

FROM debian:12-slim AS build
# The JDK's package expects this folder, which the slim image leaves out.
RUN mkdir -p /usr/share/man/man1 && apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates
WORKDIR /src
COPY . .
RUN CI=true SIGHTLINE_NO_ARCHIVE=1 ci/image/collect /opt/sightline

# The same Debian as the build's, since the bindings fit one release of GDAL.
FROM debian:12-slim AS runtime
RUN mkdir -p /usr/share/man/man1 && apt-get update \
  && apt-get install -y --no-install-recommends \
    ca-certificates openjdk-17-jre-headless libgdal32 \
  && rm -rf /var/lib/apt/lists/*
# Debian's Java looks here without being told.
COPY --from=build /opt/sightline/native/ /usr/lib/jni/
ENV LANG=C.UTF-8

# The launcher stages the jars, and gives --jdkAddRootModules for the Vector API.
FROM runtime AS dataflow-worker
COPY --from=apache/beam_java17_sdk:2.70.0 /opt/apache/beam /opt/apache/beam
# The launcher points to this jar, since both halves of GDAL's bindings must be of one release.
COPY --from=build /opt/sightline/lib/gdal.jar /opt/sightline/lib/gdal.jar
ENTRYPOINT ["/opt/apache/beam/boot"]

FROM gcr.io/dataflow-templates-base/java17-template-launcher-base:${TEMPLATE_LAUNCHER_TAG} AS template-launcher
FROM runtime AS dataflow-launcher
COPY --from=template-launcher /opt/google/dataflow /opt/google/dataflow
COPY --from=build /opt/sightline/lib /opt/sightline/lib
ENV FLEX_TEMPLATE_JAVA_MAIN_CLASS=org.sightline.internal.app.template.FlexTemplate
ENV FLEX_TEMPLATE_JAVA_CLASSPATH=/opt/sightline/lib/*
ENV JDK_JAVA_OPTIONS="--add-modules=jdk.incubator.vector -XX:MaxRAMPercentage=60"
ENTRYPOINT ["/opt/google/dataflow/java_template_launcher"]

# Flink's own image has an older GDAL, so Flink is copied into this one.
FROM flink:1.20.3-java17 AS flink-release
FROM runtime AS flink
RUN apt-get update && apt-get install -y --no-install-recommends gettext-base libjemalloc-dev \
  && rm -rf /var/lib/apt/lists/* \
  && useradd --system --uid 9999 --user-group --home-dir /opt/flink flink
COPY --from=flink-release --chown=flink:flink /opt/flink /opt/flink
COPY --from=flink-release /docker-entrypoint.sh /
COPY --from=build /opt/sightline /opt/sightline
# In Flink's own class loader, so that GDAL's bindings load once for all jobs.
RUN cp -P /opt/sightline/flink-lib/* /opt/flink/lib/
ENV FLINK_HOME=/opt/flink PATH=/opt/sightline/bin:/opt/flink/bin:$PATH
USER flink
WORKDIR /opt/flink
ENTRYPOINT ["/docker-entrypoint.sh"]
