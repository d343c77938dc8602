<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>windfall</groupId>
    <artifactId>windfall</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>options-service</artifactId>
  <description>Prices real options; for a project it orders its own batches.</description>

  <dependencies>
    <dependency>
      <groupId>windfall</groupId>
      <artifactId>runs</artifactId>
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
