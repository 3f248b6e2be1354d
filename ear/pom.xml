<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.skep</groupId>
    <artifactId>skep</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ear</artifactId>
  <packaging>ear</packaging>
  <description>The enterprise archive</description>

  <dependencies>
    <dependency>
      <groupId>org.skep</groupId>
      <artifactId>ejb-module</artifactId>
      <type>ejb</type>
    </dependency>
    <dependency>
      <groupId>org.skep</groupId>
      <artifactId>web-module</artifactId>
      <type>war</type>
    </dependency>
    <dependency>
      <groupId>org.skep</groupId>
      <artifactId>protocol</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>skep</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-ear-plugin</artifactId>
        <configuration>
          <version>10</version>
          <displayName>skep</displayName>
          <defaultLibBundleDir>lib</defaultLibBundleDir>
          <initializeInOrder>true</initializeInOrder>
          <modules>
            <ejbModule>
              <groupId>org.skep</groupId>
              <artifactId>ejb-module</artifactId>
              <bundleFileName>ejb-module.jar</bundleFileName>
            </ejbModule>
            <webModule>
              <groupId>org.skep</groupId>
              <artifactId>web-module</artifactId>
              <bundleFileName>web-module.war</bundleFileName>
              <contextRoot>/</contextRoot>
            </webModule>
          </modules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
