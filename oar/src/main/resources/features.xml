<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.2.0" name="espalier-@version@">
  <feature name="espalier" version="@version@" description="Survivable multicast trees">
    <feature>onos-api</feature>
    <bundle>mvn:org.espalier/espalier-app/@version@</bundle>
    <bundle>mvn:org.espalier/espalier-cli-commands/@version@</bundle>
  </feature>
</features>
