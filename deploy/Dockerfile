# One image for each service, from the jars of a finished build:
#   docker build -f deploy/Dockerfile --build-arg SERVICE=gateway -t registry.example.com/windfall/gateway:1.1.0 .
# The vector API changes between versions of Java, so this is the one that the tests run on.
FROM eclipse-temurin:17-jre
ARG SERVICE
COPY ${SERVICE}/target/quarkus-app/ /app/
USER 10001:10001
EXPOSE 8080
# Nothing is written but under /tmp, where OR-Tools unpacks itself and uploads wait.
ENV WINDFALL_HOST=0.0.0.0 JDK_JAVA_OPTIONS="-Xmx512m -XX:+UseSerialGC"
ENTRYPOINT ["java", "--add-modules=jdk.incubator.vector", "-XX:+ExitOnOutOfMemoryError", "-XX:+UseTransparentHugePages", \
  "-XX:CompileCommand=quiet", "-XX:CompileCommand=dontinline,windfall.engine.*::*InLanes", \
  "-XX:CompileCommand=CompileThresholdScaling,windfall.engine.*::*InLanes,0.02", \
  "-XX:CompileCommand=dontinline,java.util.stream.*::*", "-jar", "/app/quarkus-run.jar"]
