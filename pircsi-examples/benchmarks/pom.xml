<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pircsi</groupId>
    <artifactId>pircsi-examples</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>pircsi-benchmarks</artifactId>
  <name>pircsi benchmarks</name>
  <description>JMH benchmarks of the code that users run.</description>

  <dependencies>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-runtime</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-vector</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-format</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-store</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-server</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
