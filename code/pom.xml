<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.trawl</groupId>
    <artifactId>trawl-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>trawl-code</artifactId>
  <name>Trawl for code</name>
  <description>Outlines of source files, and the definitions of a name.</description>

  <properties>
    <maven.compiler.release>21</maven.compiler.release>
    <trawl.module>dev.trawl.code</trawl.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.trawl</groupId>
      <artifactId>trawl</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.bonede</groupId>
      <artifactId>tree-sitter</artifactId>
      <version>0.26.6</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.10.1</version>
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

  <build>
    <plugins>
      <plugin>
        <!-- The grammars' jars share one package, so they cannot be on a module path. This jar holds their libraries. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>grammars</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <includes>lib/*</includes>
              <!-- At the top, lib would count as a package of this module, and hide the binding's own library. -->
              <outputDirectory>${project.build.outputDirectory}/tree-sitter</outputDirectory>
              <artifactItems>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-java</artifactId><version>0.23.5</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-kotlin</artifactId><version>0.3.8.1</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-python</artifactId><version>0.25.0</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-javascript</artifactId><version>0.25.0</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-typescript</artifactId><version>0.23.2</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-tsx</artifactId><version>0.23.2</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-go</artifactId><version>0.25.0</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-rust</artifactId><version>0.24.0</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-c</artifactId><version>0.24.1</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-cpp</artifactId><version>0.23.4</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-c-sharp</artifactId><version>0.23.1</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-ruby</artifactId><version>0.23.1</version></artifactItem>
                <artifactItem><groupId>io.github.bonede</groupId><artifactId>tree-sitter-php</artifactId><version>0.24.2</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- A release from before this module has no jar to compare with. -->
      <id>no-baseline</id>
      <activation>
        <property>
          <name>trawl.baseline</name>
        </property>
        <file>
          <missing>${trawl.baseline}/trawl-code.jar</missing>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <configuration>
              <skip>true</skip>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
