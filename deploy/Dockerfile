# One image for each service, from the jars of a finished build:
#   docker build -f deploy/Dockerfile --build-arg SERVICE=gateway -t windfall/gateway:1.0.0 .
FROM eclipse-temurin:21-jre
ARG SERVICE
COPY ${SERVICE}/target/quarkus-app/ /app/
USER 10001:10001
EXPOSE 8080
# Nothing is written but under /tmp, where OR-Tools unpacks itself and uploads wait.
ENV WINDFALL_HOST=0.0.0.0 JDK_JAVA_OPTIONS="-Xmx512m -XX:+UseSerialGC"
ENTRYPOINT ["java", "--add-modules=jdk.incubator.vector", "-XX:+ExitOnOutOfMemoryError", "-XX:+UseTransparentHugePages", \
  "-XX:CompileCommand=quiet", "-XX:CompileCommand=dontinline,windfall.engine.*::*InLanes", "-jar", "/app/quarkus-run.jar"]
