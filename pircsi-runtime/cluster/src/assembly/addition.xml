<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <!-- Unpacks over the distribution, and adds lib/cluster to it. -->
  <id>addition</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <baseDirectory>pircsi-${project.version}</baseDirectory>

  <files>
    <file>
      <source>src/main/dist/jvm.args</source>
      <outputDirectory>lib/cluster</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/THIRD-PARTY.txt</source>
      <outputDirectory>lib/cluster</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
  </files>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib/cluster</outputDirectory>
      <scope>runtime</scope>
      <includes>
        <include>org.pircsi:pircsi-cluster</include>
        <include>org.apache.ignite:*</include>
        <include>javax.cache:cache-api</include>
      </includes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </dependencySet>
  </dependencySets>
</assembly>
