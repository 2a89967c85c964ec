<?xml version="1.0" encoding="UTF-8"?>
<app name="org.espalier" title="Espalier" version="@version@" origin="Espalier" category="Traffic Engineering"
     featuresRepo="mvn:org.espalier/espalier-oar/@version@/xml/features" features="espalier">
  <description>Survivable multicast trees, with pinned branches and failover in the switches</description>
  <artifact>mvn:org.espalier/espalier-app/@version@</artifact>
  <artifact>mvn:org.espalier/espalier-cli-commands/@version@</artifact>
</app>
