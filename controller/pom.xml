<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.espalier</groupId>
    <artifactId>espalier</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>espalier-controller</artifactId>
  <packaging>pom</packaging>
  <description>The bundled ONOS, for those who have none</description>

  <modules>
    <module>providers</module>
    <module>command-socket</module>
    <module>assembly</module>
    <module>storage</module>
    <module>bench</module>
  </modules>

  <properties>
    <karaf.version>4.4.8</karaf.version>
    <openflowj.version>3.2.1.onos</openflowj.version>
  </properties>
</project>
