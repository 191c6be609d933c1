<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.trawl</groupId>
    <artifactId>trawl-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>trawl-agent</artifactId>
  <name>Trawl for agents</name>
  <description>The agent contract: records, JSON, schemas and the MCP server.</description>

  <properties>
    <maven.compiler.release>21</maven.compiler.release>
    <trawl.module>dev.trawl.agent</trawl.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.trawl</groupId>
      <artifactId>trawl</artifactId>
    </dependency>
    <dependency>
      <!-- Only definitions in code need it, and its grammars take 11 MB. -->
      <groupId>dev.trawl</groupId>
      <artifactId>trawl-code</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>3.3.0</version>
    </dependency>
    <dependency>
      <!-- Only the server needs the MCP SDK, so a user of the Java calls does not get it. -->
      <groupId>io.modelcontextprotocol.sdk</groupId>
      <artifactId>mcp-json-jackson3</artifactId>
      <version>2.2.0</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>3.3.0</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <!-- Jackson's version, and not the SDK's older one. -->
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-annotations</artifactId>
      <version>2.23</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.google.jimfs</groupId>
      <artifactId>jimfs</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.trawl</groupId>
      <artifactId>trawl-testkit</artifactId>
    </dependency>
  </dependencies>
</project>
