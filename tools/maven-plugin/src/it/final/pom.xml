<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>sample</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>final</artifactId>
  <build>
    <plugins>
      <plugin>
        <groupId>dev.tagwire</groupId>
        <artifactId>tagwire-maven-plugin</artifactId>
        <configuration>
          <final>true</final>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <classesDirectory>${project.build.directory}/tagwire/classes</classesDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
