package org.espalier.offline.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.espalier.offline.topology.MininetTopo;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.policy.Refusal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command whose subject is a topology: a file, an example or one of Mininet's. */
abstract class TopologyCommand extends Subcommand {
    @Parameters(paramLabel = "TOPOLOGY", arity = "0..1",
            description = "A GraphML, GML, JSON or SNDlib file, or the name of one in topologies/.")
    private Path file;

    @Option(names = "--custom", paramLabel = "FILE", description = "Instead, a Python file of Mininet topologies.")
    private Path custom;

    @Option(names = "--topo", paramLabel = "NAME",
            description = "One of those, or of Mininet's own, such as tree,depth=2.")
    private String topo;

    @Mixin
    private MapOption map;

    Topology readTopology() {
        if ((file == null) == (custom == null && topo == null)) {
            throw new Refusal("give either TOPOLOGY, or Mininet's [--custom FILE] --topo NAME%s",
                    file == null ? "" : "; '" + file + "' was taken for a TOPOLOGY");
        } else if (file == null) {
            return read(new MininetTopo(Optional.ofNullable(custom), Objects.toString(topo, "")), map.mappings());
        } else if (file.toString().endsWith(".py")) {
            throw new Refusal("%s is a program; to run it for its topology, give --custom %1$s", file);
        }
        return read(file, map.mappings());
    }
}
