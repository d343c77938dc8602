<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>windfall</groupId>
    <artifactId>windfall</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>valuation-service</artifactId>
  <description>Splits valuations into batches and folds their chunks into results.</description>

  <dependencies>
    <dependency>
      <groupId>windfall</groupId>
      <artifactId>runs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
      <version>0.20.2</version>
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
