<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.trawl</groupId>
    <artifactId>trawl-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>trawl-bench</artifactId>
  <name>Trawl benchmark</name>
  <description>Times Trawl beside its peers.</description>

  <dependencies>
    <dependency>
      <groupId>dev.trawl</groupId>
      <artifactId>trawl</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>3.3.0</version>
    </dependency>
    <dependency>
      <groupId>dev.trawl</groupId>
      <artifactId>trawl-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.safere</groupId>
      <artifactId>safere</artifactId>
      <version>1.1.0</version>
    </dependency>
  </dependencies>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>
</project>
