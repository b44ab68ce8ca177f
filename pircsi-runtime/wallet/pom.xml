<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pircsi</groupId>
    <artifactId>pircsi-runtime-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>pircsi-wallet</artifactId>
  <name>pircsi wallet</name>
  <description>Hints, sync, the journal and the HTTP client.</description>

  <dependencies>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-format</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.httpcomponents.core5</groupId>
      <artifactId>httpcore5</artifactId>
      <version>5.3.6</version>
    </dependency>
    <dependency>
      <groupId>com.google.auto.service</groupId>
      <artifactId>auto-service-annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-field</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-model1</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-model2</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-store</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
