<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>windfall</groupId>
    <artifactId>windfall</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>runs</artifactId>
  <description>The life of a run, from its request through batches and chunks to its result.</description>

  <dependencies>
    <dependency>
      <groupId>windfall</groupId>
      <artifactId>outbox</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
