<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.trawl</groupId>
    <artifactId>trawl-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>trawl</artifactId>
  <name>Trawl library</name>
  <description>Find, grep, reports, safe paths and application directories.</description>

  <properties>
    <trawl.module>dev.trawl</trawl.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.safere</groupId>
      <artifactId>safere</artifactId>
      <version>1.1.0</version>
    </dependency>
    <dependency>
      <groupId>dev.trawl</groupId>
      <artifactId>trawl-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.jimfs</groupId>
      <artifactId>jimfs</artifactId>
    </dependency>
  </dependencies>
</project>
