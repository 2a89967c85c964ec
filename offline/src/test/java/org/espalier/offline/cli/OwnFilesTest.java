package org.espalier.offline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a newcomer brings and types, from the command to the plan. */
class OwnFilesTest {
    private static final String BY_B = "[\"A\",\"B\",\"C\"]";

    @TempDir
    private Path folder;

    /** A reaches C directly or by B. */
    private Path triangle(String direct, String others) throws IOException {
        return Files.writeString(folder.resolve("net.gml"), """
                graph [ node [ id 0 name "A" ] node [ id 1 name "B" ] node [ id 2 name "C" ]
                  edge [ source 0 target 2 %s ] edge [ source 0 target 1 %s ] edge [ source 1 target 2 %2$s ] ]
                """.formatted(direct, others));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            latency 9   | latency 1    | --max-delay 20ms | delay from latency, taken as ms, for 3 links
            bw 10       | bw 100       | --bandwidth 50   | bandwidth from bw, taken as Mb/s, for 3 links
            capacity 10 | capacity 100 | --bandwidth 50M  | bandwidth from capacity, taken as Mb/s, for 3 links
            weight 9    | weight 1     | --max-loss 1%    | delay from weight, taken as ms, for 3 links
            cost 9      | cost 1       | --map delay=cost | delay from cost, taken as ms, for 3 links
            """)
    void theWorseLinkIsAvoidedWhateverItsAttributeIsCalled(String direct, String others, String option, String note)
            throws IOException {
        Run run = Run.of("plan --json --source A --receivers C " + option, triangle(direct, others));
        assertThat(run.json().at("/receivers/0/route")).hasToString(BY_B);
        assertThat(run.err()).hasLineCount(1).contains(note);
    }

    @Test
    void anAttributeThatWasNotReadIsNamed() throws IOException {
        assertThat(Run.of("plan --source A --receivers C", triangle("cost 9", "cost 1")).err())
                .contains("link attributes not read: cost", "--map");
    }

    @Test
    void aControllersNetworkKeepsItsPortsAndEachDirectionsDelayButALabGetsNewPorts() throws IOException {
        Path file = Files.writeString(folder.resolve("network.json"), """
                {"switches": [{"id": "of:a", "name": "C", "up": true}, {"id": "of:b", "name": "B", "up": true},
                              {"id": "of:c", "name": "A", "up": true}],
                 "links": [{"src": "of:c/1", "dst": "of:a/1", "delayMs": 9, "bookedMbps": 5.0},
                           {"src": "of:a/1", "dst": "of:c/1", "delayMs": 1},
                           {"src": "of:c/7", "dst": "of:b/1", "delayMs": 1},
                           {"src": "of:b/1", "dst": "of:c/7", "delayMs": 1},
                           {"src": "of:b/2", "dst": "of:a/2", "delayMs": 1},
                           {"src": "of:a/2", "dst": "of:b/2", "delayMs": 1}]}
                """);
        Run run = Run.of("plan --json --source A --receivers C", file);
        JsonNode plan = run.json();
        assertThat(plan.at("/receivers/0/route")).hasToString(BY_B);
        assertThat(plan.findValuesAsText("fromPort")).containsExactly("of:c/7", "of:b/2");
        assertThat(run.err()).contains("booked");
        assertThat(Run.of("plan --json --source C --receivers A", file).json().at("/receivers/0/route")).hasSize(2);
        assertThat(Run.of("describe", file).json().at("/links/0/a").asText()).isEqualTo("of:0000000000000001/2");
    }

    @Test
    void anExampleGoesByItsBareName() {
        assertThat(Run.of("plan ring --source A --receivers C").out()).contains("served 1 of 1")
                .isEqualTo(Run.of("plan ../topologies/ring.graphml --source A --receivers C").out());
    }

    @Test
    void theVersionIsTheBuilds() {
        assertThat(Run.of("--version").out()).matches("Espalier \\d+\\.\\d+\\.\\d+\\S*\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            describe                       | give either TOPOLOGY, or Mininet's
            describe ring --topo tree      | give either TOPOLOGY, or Mininet's
            describe --topo tree h9        | 'h9' was taken for a TOPOLOGY
            describe rnig                  | none of the examples: apm-loop, fat-tree, ring,
            describe mine.py               | give --custom mine.py
            describe --custom mine.py      | mine.py: no such file
            describe ring --map loss=drops | no link has the attribute 'drops'
            study smrp --map delay=cost    | --map needs --topology
            """)
    void aBadChoiceOfTopologyGetsOneLine(String command, String cause) {
        Run run = Run.of(command);
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).hasLineCount(1).contains(cause);
    }
}
