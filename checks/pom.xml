<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.fairdro</groupId>
    <artifactId>fairdro-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>fairdro-checks</artifactId>
  <name>FairDRO checks</name>

  <properties>
    <skipTests>true</skipTests>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.fairdro</groupId>
      <artifactId>fairdro</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
      <version>9.9.1</version>
    </dependency>
  </dependencies>

  <!-- The consumer is built and run outside the checkout. Here it only meets the linters. -->
  <build>
    <testSourceDirectory>consumer/src/main/java</testSourceDirectory>
  </build>
</project>
