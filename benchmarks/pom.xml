<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.urtext</groupId>
    <artifactId>urtext</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>urtext-benchmarks</artifactId>
  <description>Measurements from inside a JVM, which the benchmark scripts run.</description>

  <dependencies>
    <dependency>
      <groupId>org.urtext</groupId>
      <artifactId>urtext-phylo-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.urtext</groupId>
      <artifactId>urtext-rearrangement-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.urtext</groupId>
      <artifactId>urtext-mapping-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.urtext</groupId>
      <artifactId>urtext-sbh-service</artifactId>
    </dependency>
  </dependencies>
</project>
