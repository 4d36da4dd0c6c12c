<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>sample</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>shared-folder</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>model</module>
    <module>app</module>
    <module>retired</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <groupId>dev.tagwire</groupId>
        <artifactId>tagwire-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>schema</id>
            <goals>
              <goal>export</goal>
            </goals>
            <configuration>
              <protoDirectory>${session.executionRootDirectory}/proto</protoDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
