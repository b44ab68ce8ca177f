<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pircsi</groupId>
    <artifactId>pircsi-runtime-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>pircsi-runtime</artifactId>
  <name>pircsi runtime</name>
  <description>Discovery, wiring, protocol selection and single retrievals.</description>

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
      <groupId>com.google.auto.service</groupId>
      <artifactId>auto-service-annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-field</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-lattice</artifactId>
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
      <scope>runtime</scope>
      <exclusions>
        <!-- A lookup client reads no archives or spreadsheets. -->
        <exclusion>
          <groupId>org.pircsi</groupId>
          <artifactId>pircsi-codecs</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-wallet</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
