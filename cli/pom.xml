<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.urtext</groupId>
    <artifactId>urtext</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>urtext-cli</artifactId>
  <description>The urtext command, and every part in one process.</description>

  <properties>
    <exec.mainClass>org.urtext.cli.Main</exec.mainClass>
    <runnable.jar>urtext.jar</runnable.jar>
    <selenium.version>4.53.0</selenium.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.urtext</groupId>
      <artifactId>urtext-gateway</artifactId>
    </dependency>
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
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>kubernetes-client-api</artifactId>
      <version>7.3.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>${selenium.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-support</artifactId>
      <version>${selenium.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <!-- Selenium is to download nothing and report nothing. -->
            <SE_OFFLINE>true</SE_OFFLINE>
            <SE_AVOID_STATS>true</SE_AVOID_STATS>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
