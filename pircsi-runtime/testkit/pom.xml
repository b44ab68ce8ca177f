<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pircsi</groupId>
    <artifactId>pircsi-runtime-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>pircsi-testkit</artifactId>
  <name>pircsi testkit</name>
  <description>JUnit 5 tests for the authors of protocols and schemes.</description>

  <dependencies>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-audit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
