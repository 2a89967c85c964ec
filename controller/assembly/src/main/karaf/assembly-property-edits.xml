<?xml version="1.0" encoding="UTF-8"?>
<property-edits xmlns="http://karaf.apache.org/tools/property-edits/1.0.0">
  <edits>
    <edit>
      <file>org.apache.karaf.features.cfg</file>
      <operation>put</operation>
      <key>serviceRequirements</key>
      <value>disable</value>
    </edit>
    <edit>
      <file>org.apache.karaf.features.cfg</file>
      <operation>put</operation>
      <key>autoRefresh</key>
      <value>false</value>
    </edit>
    <edit>
      <file>org.apache.karaf.features.cfg</file>
      <operation>put</operation>
      <key>featuresRepositories</key>
      <value>mvn:org.apache.karaf.features/standard/4.4.8/xml/features, mvn:org.apache.karaf.features/framework/4.4.8/xml/features, ${karaf.home.uri}etc/onos-features.xml</value>
    </edit>
  </edits>
</property-edits>
