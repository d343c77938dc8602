<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>windfall</groupId>
    <artifactId>windfall</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>simulation-service</artifactId>
  <description>The stateless worker: generates paths and dispatches the plant on them.</description>

  <dependencies>
    <dependency>
      <groupId>windfall</groupId>
      <artifactId>service-kit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
