<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.skep</groupId>
    <artifactId>server-config</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>micro-war</artifactId>
  <packaging>war</packaging>
  <description>The EAR's modules as one WAR, because Payara Micro cannot deploy an EAR</description>

  <dependencies>
    <dependency>
      <groupId>org.skep</groupId>
      <artifactId>web-module</artifactId>
      <type>war</type>
    </dependency>
    <dependency>
      <groupId>org.skep</groupId>
      <artifactId>ejb-module</artifactId>
      <type>ejb</type>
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
        <artifactId>maven-war-plugin</artifactId>
        <configuration>
          <failOnMissingWebXml>false</failOnMissingWebXml>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <!-- Else a class deleted from web-module would be packed again. -->
          <execution>
            <id>forget-unpacked-overlay</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>clean</goal>
            </goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset>
                  <directory>${project.build.directory}/war</directory>
                </fileset>
                <fileset>
                  <directory>${project.build.directory}/skep</directory>
                </fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
