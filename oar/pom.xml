<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.espalier</groupId>
    <artifactId>espalier</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>espalier-oar</artifactId>
  <packaging>pom</packaging>
  <description>The ONOS application archive, target/espalier.oar</description>

  <dependencies>
    <dependency>
      <groupId>org.espalier</groupId>
      <artifactId>espalier-app</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.espalier</groupId>
      <artifactId>espalier-cli-commands</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>biz.aQute.bnd</groupId>
      <artifactId>biz.aQute.bndlib</artifactId>
      <version>6.3.1</version>
      <scope>test</scope>
    </dependency>
    <!-- For classes that use what ONOS 2.5.0 lacks, which the check must find. -->
    <dependency>
      <groupId>org.onosproject</groupId>
      <artifactId>onos-api</artifactId>
      <version>${onos.version}</version>
      <scope>test</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- onos-maven-plugin takes bundles from the local repository only, which would call for "mvn install". -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="v" value="${project.version}"/>
                <copy todir="target/descriptors" overwrite="true">
                  <fileset dir="src/main/resources"/>
                  <filterset>
                    <filter token="version" value="${v}"/>
                  </filterset>
                </copy>
                <delete file="target/espalier.oar"/>
                <zip destfile="target/espalier.oar">
                  <zipfileset file="target/descriptors/app.xml"/>
                  <zipfileset file="target/descriptors/features.xml"
                              fullpath="m2/org/espalier/espalier-oar/${v}/espalier-oar-${v}-features.xml"/>
                  <zipfileset file="${org.espalier:espalier-app:jar}"
                              fullpath="m2/org/espalier/espalier-app/${v}/espalier-app-${v}.jar"/>
                  <zipfileset file="${org.espalier:espalier-cli-commands:jar}"
                              fullpath="m2/org/espalier/espalier-cli-commands/${v}/espalier-cli-commands-${v}.jar"/>
                </zip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The releases in StockOnos. A class path can hold only one, so the test reads their jars as files. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/stock-onos</outputDirectory>
              <artifactItems>
                <artifactItem>
                  <groupId>org.onosproject</groupId><artifactId>onos-api</artifactId><version>2.5.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.onosproject</groupId><artifactId>onlab-misc</artifactId><version>2.5.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.onosproject</groupId><artifactId>onlab-osgi</artifactId><version>2.5.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.onosproject</groupId><artifactId>onlab-rest</artifactId><version>2.5.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.onosproject</groupId><artifactId>onos-api</artifactId><version>2.7.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.onosproject</groupId><artifactId>onlab-misc</artifactId><version>2.7.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.onosproject</groupId><artifactId>onlab-osgi</artifactId><version>2.7.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.onosproject</groupId><artifactId>onlab-rest</artifactId><version>2.7.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.onosproject</groupId><artifactId>onos-apps-mcast-api</artifactId><version>2.5.0</version>
                  <destFileName>mcast.jar</destFileName>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The test reads the finished archive. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>testCompile</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
