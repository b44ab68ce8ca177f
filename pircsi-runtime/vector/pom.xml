<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pircsi</groupId>
    <artifactId>pircsi-runtime-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>pircsi-vector</artifactId>
  <name>pircsi vector</name>
  <description>Kernels on the Vector API, used where the JVM has that module on.</description>

  <dependencies>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-field</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-lattice</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pircsi</groupId>
      <artifactId>pircsi-wallet</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.auto.service</groupId>
      <artifactId>auto-service-annotations</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- JDK 17 always warns of an incubator module. .ci/run fails on any other warning. -->
          <failOnWarning>false</failOnWarning>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>--add-modules=jdk.incubator.vector</argLine>
        </configuration>
        <executions>
          <!-- Vectors are narrower on a processor without AVX-512, and other code runs. -->
          <execution>
            <id>avx2</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>--add-modules=jdk.incubator.vector -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
