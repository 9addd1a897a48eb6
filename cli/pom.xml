<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sightline</groupId>
    <artifactId>sightline-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sightline-cli</artifactId>
  <description>The command line, the live map and the demo.</description>

  <properties>
    <test.flags>${test.quick.flags}</test.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sightline</groupId>
      <artifactId>sightline-pipelines</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <!-- ci/prepare compiles it again, and says why. -->
            <id>picocli-source</id>
            <phase>package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>picocli</includeArtifactIds>
              <classifier>sources</classifier>
              <outputDirectory>${project.build.directory}/picocli</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- See the parent's profile of this name. -->
      <id>tests</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.sightline</groupId>
          <artifactId>sightline-core</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>com.microsoft.playwright</groupId>
          <artifactId>playwright</artifactId>
          <version>${playwright.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
