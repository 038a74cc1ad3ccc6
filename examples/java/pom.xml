<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.urtext</groupId>
    <artifactId>urtext</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>urtext-java-example</artifactId>
  <description>A gRPC client that needs only the contracts and a transport.</description>

  <properties>
    <exec.mainClass>org.urtext.example.Ancestors</exec.mainClass>
    <runnable.jar>ancestors.jar</runnable.jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.urtext</groupId>
      <artifactId>urtext-proto</artifactId>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-netty</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
