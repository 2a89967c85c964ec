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
    <!-- Or any host could fill the log: ONOS writes a stack trace for each packet that it cannot parse. -->
    <edit>
      <file>org.ops4j.pax.logging.cfg</file>
      <operation>put</operation>
      <key>log4j2.logger.packets.name</key>
      <value>org.onosproject.openflow.controller.DefaultOpenFlowPacketContext</value>
    </edit>
    <edit>
      <file>org.ops4j.pax.logging.cfg</file>
      <operation>put</operation>
      <key>log4j2.logger.packets.level</key>
      <value>OFF</value>
    </edit>
  </edits>
</property-edits>
