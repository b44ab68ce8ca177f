<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pircsi</groupId>
    <artifactId>pircsi-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>pircsi-runtime-parent</artifactId>
  <packaging>pom</packaging>
  <name>pircsi runtime (parent)</name>
  <description>Everything that runs behind the API.</description>

  <modules>
    <module>format</module>
    <module>codecs</module>
    <module>store</module>
    <module>wallet</module>
    <module>lattice</module>
    <module>vector</module>
    <module>core</module>
    <module>server</module>
    <module>audit</module>
    <module>testkit</module>
    <module>cluster</module>
    <module>cli</module>
  </modules>
</project>
