<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>sample</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>importing</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.tagwire</groupId>
      <artifactId>tagwire-schema</artifactId>
      <version>0.2.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.tagwire</groupId>
        <artifactId>tagwire-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>schemas</id>
            <goals>
              <goal>import</goal>
            </goals>
            <configuration>
              <artifacts>com.google.api.grpc:proto-google-common-protos:2.78.0</artifacts>
            </configuration>
          </execution>
          <execution>
            <id>own-schema</id>
            <goals>
              <goal>export</goal>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
