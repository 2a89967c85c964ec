package org.espalier.offline.generate;

import static org.apache.commons.text.StringEscapeUtils.escapeXml10;

import org.espalier.offline.topology.Node;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Words;

/** Writes what the generators make: names, domains, positions and delays. */
public final class GraphMlWriter {
    private static final String HEAD = """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="domain" for="node" attr.name="domain" attr.type="string"/>
              <key id="x" for="node" attr.name="x" attr.type="double"/>
              <key id="y" for="node" attr.name="y" attr.type="double"/>
              <key id="delay" for="edge" attr.name="delay" attr.type="double"/>
              <graph edgedefault="undirected">
            """;

    private GraphMlWriter() {
    }

    public static String write(Topology topology) {
        Network network = topology.network();
        StringBuilder xml = new StringBuilder(HEAD);
        for (String id : network.switches()) {
            Node node = topology.node(id);
            xml.append("    <node id=\"%s\">%s%s</node>\n".formatted(escapeXml10(network.name(id)),
                    node.domain().map(domain -> data("domain", domain)).orElse(""),
                    node.point().map(at -> data("x", Words.of(at.x())) + data("y", Words.of(at.y()))).orElse("")));
        }
        for (Link cable : topology.cables()) {
            xml.append("    <edge source=\"%s\" target=\"%s\">%s</edge>\n".formatted(
                    escapeXml10(network.name(cable.from())), escapeXml10(network.name(cable.to())),
                    data("delay", Words.of(cable.delay() / 1e6))));
        }
        return xml.append("  </graph>\n</graphml>\n").toString();
    }

    private static String data(String key, String value) {
        return "<data key=\"" + key + "\">" + escapeXml10(value) + "</data>";
    }
}
