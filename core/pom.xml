<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tagwire</groupId>
    <artifactId>tagwire-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>tagwire-core</artifactId>
  <name>Tagwire core</name>
  <description>Generated Protobuf codecs for annotated classes and records.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tagwire</groupId>
      <artifactId>tagwire-annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <!-- It wants JSpecify re-exported, which every modular user would then need to compile. -->
            <arg>-Xlint:-exports</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <!-- Prebuilt codecs carry this checksum, and any other build of the library refuses them. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <checksum algorithm="SHA-256" totalproperty="stamp" todir="${project.build.directory}/checksums" forceoverwrite="true">
                  <fileset dir="src/main/java"/>
                </checksum>
                <concat destfile="${project.build.outputDirectory}/dev/tagwire/internal/prebuilt/stamp.txt">${stamp}</concat>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
