package org.espalier.offline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.espalier.offline.topology.Topology;
import org.espalier.offline.topology.TopologyFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the commands share: results go to standard output, and everything else to standard error. */
abstract class Subcommand implements Runnable {
    @Spec
    private CommandSpec spec;

    PrintWriter out() {
        return spec.commandLine().getOut();
    }

    PrintWriter err() {
        return spec.commandLine().getErr();
    }

    Topology read(Path file) {
        return TopologyFile.read(file, err()::println);
    }

    void print(JsonNode json) {
        out().println(json.toPrettyString());
    }
}
