<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>windfall</groupId>
    <artifactId>windfall</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>market-fitting-service</artifactId>
  <description>Reads and stores history; fits and publishes market models.</description>

  <dependencies>
    <dependency>
      <groupId>windfall</groupId>
      <artifactId>outbox</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>windfall</groupId>
      <artifactId>reading</artifactId>
      <version>${project.version}</version>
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
