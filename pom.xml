<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.sightline</groupId>
  <artifactId>sightline-parent</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>Sightline</name>
  <description>Exact terrain visibility, from a hillside to a continent.</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <modules>
    <module>proto</module>
    <module>core</module>
    <module>s3</module>
    <module>pipelines</module>
    <module>cli</module>
    <module>cloud</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Not "release": it hides the internals that the incubating Vector API compiles against. -->
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <beam.version>2.70.0</beam.version>
    <protobuf.version>4.33.2</protobuf.version>
    <!-- The oldest GDAL that is supported. Runs use the jar that ci/setup builds in its place. -->
    <gdal.version>3.6.0</gdal.version>
    <test.forks>2</test.forks>
    <test.flags/>
    <!-- For tests that load much and compute little, the quick compiler is enough. Vector kernels
         would need the optimizing one. The tests of core and of the launcher do use them. -->
    <test.quick.flags>-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -Dsightline.scalar=true</test.quick.flags>
    <archunit.version>1.4.1</archunit.version>
    <playwright.version>1.56.0</playwright.version>
    <jmh.version>1.37</jmh.version>
    <!-- Where ci/setup leaves GDAL's native bindings. -->
    <gdal.jni.dir>${maven.multiModuleProjectDirectory}/.build/native</gdal.jni.dir>
    <errorprone.flags>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-(test-)?sources/.*</errorprone.flags>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>com.google.protobuf</groupId>
        <artifactId>protobuf-bom</artifactId>
        <version>${protobuf.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.slf4j</groupId>
        <artifactId>slf4j-bom</artifactId>
        <version>2.0.17</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>com.google.cloud</groupId>
        <artifactId>libraries-bom</artifactId>
        <version>26.76.0</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>software.amazon.awssdk</groupId>
        <artifactId>bom</artifactId>
        <version>2.59.7</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <!-- Beam asks for older releases of these three. Left to itself, Maven would choose them
           in a user's build, and the newer ones in a build with tests. -->
      <dependency>
        <groupId>org.apache.commons</groupId>
        <artifactId>commons-compress</artifactId>
        <version>1.28.0</version>
      </dependency>
      <dependency>
        <groupId>commons-io</groupId>
        <artifactId>commons-io</artifactId>
        <version>2.20.0</version>
      </dependency>
      <dependency>
        <groupId>net.bytebuddy</groupId>
        <artifactId>byte-buddy</artifactId>
        <version>1.18.3</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.1.4</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
        <configuration>
          <compilerArgs>
            <arg>--add-modules=jdk.incubator.vector</arg>
            <!-- Linking string concatenation at run time costs a small job a tenth of its time. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <argLine>@ci/test-jvm.args ${test.flags} --add-modules=jdk.incubator.vector -Xmx3g -Xmn400m -Djava.library.path=${gdal.jni.dir} --add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow</argLine>
          <forkCount>${test.forks}</forkCount>
          <!-- The same on every machine. In this order, each module ends with short classes. -->
          <runOrder>alphabetical</runOrder>
          <systemPropertyVariables>
            <!-- Flink would write thousands of lines for each job. -->
            <org.slf4j.simpleLogger.log.org.apache>warn</org.slf4j.simpleLogger.log.org.apache>
            <sightline.retry.millis>1</sightline.retry.millis>
            <!-- However slow the machine is, a test's job saves its work only if the test asks for that. -->
            <sightline.checkpoint.millis>3600000</sightline.checkpoint.millis>
            <!-- As Sightline sets it when it starts with a proxy that has a password. -->
            <jdk.http.auth.tunneling.disabledSchemes>none</jdk.http.auth.tunneling.disabledSchemes>
          </systemPropertyVariables>
          <workingDirectory>${maven.multiModuleProjectDirectory}</workingDirectory>
          <environmentVariables>
            <LC_ALL>C.UTF-8</LC_ALL>
            <GS_NO_SIGN_REQUEST>YES</GS_NO_SIGN_REQUEST>
            <CPL_GCE_SKIP>YES</CPL_GCE_SKIP>
            <NO_GCE_CHECK>true</NO_GCE_CHECK>
            <AWS_EC2_METADATA_DISABLED>true</AWS_EC2_METADATA_DISABLED>
            <!-- A test that sets no server of its own gets an error, and never the real service. -->
            <AWS_ENDPOINT_URL>none</AWS_ENDPOINT_URL>
            <SIGHTLINE_COPERNICUS_30_URL>none</SIGHTLINE_COPERNICUS_30_URL>
            <SIGHTLINE_COPERNICUS_90_URL>none</SIGHTLINE_COPERNICUS_90_URL>
            <no_proxy>127.0.0.1,localhost</no_proxy>
            <PROJ_NETWORK>OFF</PROJ_NETWORK>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <!-- The launcher loads only the jars of the module that a job needs. -->
            <id>class-path</id>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.5.0</version>
        <configuration>
          <java>
            <includes>
              <include>src/*/java/**/*.java</include>
              <include>examples/*.java</include>
            </includes>
            <googleJavaFormat>
              <version>1.28.0</version>
            </googleJavaFormat>
          </java>
          <upToDateChecking>
            <!-- Outside "target", so that a clean build checks only the files that have changed. -->
            <indexFile>${maven.multiModuleProjectDirectory}/.build/spotless/${project.artifactId}</indexFile>
          </upToDateChecking>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Maven downloads the libraries of tests even when it skips the tests, and the browser's
           driver alone has 197 MB. So each module lists them in a profile of this name, which
           -Dmaven.test.skip turns off. The benchmarks use the tests' fixtures. -->
      <id>tests</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <modules>
        <module>benchmarks</module>
      </modules>
      <dependencies>
        <dependency>
          <groupId>org.junit.jupiter</groupId>
          <artifactId>junit-jupiter</artifactId>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.assertj</groupId>
          <artifactId>assertj-core</artifactId>
          <version>3.27.7</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <!-- The Java half of GDAL's bindings must be of the same release as the native half. -->
      <id>built-gdal-jar</id>
      <activation>
        <file>
          <exists>${maven.multiModuleProjectDirectory}/.build/native/gdal.jar</exists>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <classpathDependencyExcludes>org.gdal:gdal</classpathDependencyExcludes>
              <additionalClasspathElements>${gdal.jni.dir}/gdal.jar</additionalClasspathElements>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- The formatter check, the linter, the null checker and, in the module "pipelines", the
           comparison with the released API. ci/test turns them on. -->
      <id>checks</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.13.2</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${errorprone.flags} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.sightline -XepOpt:NullAway:UnannotatedSubPackages=org.sightline.proto,org.sightline.internal.wire</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${errorprone.flags} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
