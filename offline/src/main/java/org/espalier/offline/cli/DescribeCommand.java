package org.espalier.offline.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.espalier.offline.topology.Node;
import org.espalier.offline.topology.Place;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.net.Link;
import picocli.CommandLine.Command;

@Command(name = "describe", description = "Print a topology's switches, ports and links as JSON, for the lab.")
final class DescribeCommand extends TopologyCommand {
    @Override
    public void run() {
        Topology topology = readTopology().renumbered();
        tellAssumptions();
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode switches = json.putArray("switches");
        for (String id : topology.network().switches()) {
            Node node = topology.node(id);
            switches.addObject().put("id", id).put("name", topology.network().name(id))
                    .put("domain", node.domain().orElse(null))
                    .put("latitude", node.place().map(Place::latitude).orElse(null))
                    .put("longitude", node.place().map(Place::longitude).orElse(null));
        }
        ArrayNode links = json.putArray("links");
        for (Link cable : topology.cables()) {
            links.addObject().put("a", cable.src().toString()).put("b", cable.dst().toString())
                    .put("delayMs", cable.delay() / 1e6)
                    .put("bandwidthMbps", Double.isInfinite(cable.bandwidth()) ? null : (Double) cable.bandwidth())
                    .put("lossPercent", cable.loss() == 0 ? null : (Double) cable.loss())
                    .putPOJO("risks", cable.risks());
        }
        ObjectNode hosts = json.putObject("hosts");
        topology.hosts().forEach(hosts::put);
        print(json);
    }
}
