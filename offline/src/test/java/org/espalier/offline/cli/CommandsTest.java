package org.espalier.offline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class CommandsTest {
    private static final String RING = "../topologies/ring.graphml";

    @TempDir
    private Path folder;

    private static Document svg(Path file) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    }

    @Test
    void planDrawsSmrpsExampleAsThePaperHasIt() {
        Run run = Run.of("plan ../topologies/smrp-join.graphml --source S --receivers E,G,F --strategy smrp");
        assertThat(run.out().replaceAll(" +\\[.*", "")).startsWith("""
                S
                ├─ A
                │  ├─ C
                │  │  └─ E
                │  └─ D
                │     └─ F
                └─ B
                   └─ G
                """);
    }

    @Test
    void planGivesRoutesAndReasonsAsJson() throws IOException {
        JsonNode receivers = Run.of("plan --json --max-delay 2 --source A --receivers C,D,A", RING).json()
                .get("receivers");
        assertThat(receivers.findValues("route")).map(JsonNode::toString)
                .containsExactly("[\"A\",\"B\",\"C\"]", "null", "[\"A\"]");
        assertThat(receivers.get(0).get("delayMs").asDouble()).isEqualTo(2);
        assertThat(receivers.get(1).get("reason").asText()).contains("--max-delay 2 ms", "3 ms");
    }

    @Test
    void planShowsBypassesAndTheSharesOfAMultipathChannel() throws IOException {
        JsonNode tree = Run.of("plan --json --source A --receivers B", RING).json();
        assertThat(tree.at("/links/0/bypasses")).hasToString("[[\"A\",\"F\",\"E\",\"D\",\"C\",\"B\"]]");
        assertThat(Run.of("plan ../topologies/apm-loop.graphml --source S --receivers R1").out())
                .contains("Not protected: A-R1 (no way round the link)");
        assertThat(Run.of("plan --source A --receivers C --multipath", RING).out()).contains(
                "Path for 67 % of the flows: A > B > C (2 ms)", "Path for 33 % of the flows: A > F > E > D > C (4 ms)");
    }

    @Test
    void aPictureShowsNamesAsTextAndNeverReplacesTheTopology() throws Exception {
        Path file = Files.writeString(folder.resolve("net.gml"),
                "graph [ node [ id 0 label \"<script>\" ] node [ id 1 ] node [ id 2 ] edge [ source 0 target 1 ] ]");
        Path picture = folder.resolve("tree.svg");
        assertThat(Run.of("plan --source 0 --receivers 1,2", file, "--svg", picture).out()).contains("Not served: 2");
        assertThat(svg(picture).getDocumentElement().getTextContent()).contains("<script>");
        assertThat(Run.of("plan --source 0 --receivers 1", file, "--svg", file).err()).contains("is the topology file");
    }

    @Test
    void describeLeavesPortOneToTheHosts() throws IOException {
        assertThat(Run.of("describe", RING).json().get("links").get(0)).hasToString("{\"a\":\"of:0000000000000001/2\","
                + "\"b\":\"of:0000000000000002/2\",\"delayMs\":1.0,\"bandwidthMbps\":null,\"lossPercent\":null,"
                + "\"risks\":[]}");
    }

    @Test
    void aGeneratedNetworkDependsOnItsSeedAndCanBeReadBack() throws IOException {
        Path file = folder.resolve("net.graphml");
        Run.of("generate transit-stub --switches 30 --seed 7 --out", file);
        assertThat(Files.readString(file)).isEqualTo(Run.of("generate transit-stub --switches 30 --seed 7").out())
                .isNotEqualTo(Run.of("generate transit-stub --switches 30 --seed 8").out());
        assertThat(Run.of("describe", file).json().get("switches").findValuesAsText("domain")).hasSize(30)
                .contains("T:0", "S:2");
    }

    @Test
    void everyStudyRunsOnOnesOwnNetworkAndRepeatsExactly() throws Exception {
        String command = "study --trials 3 --json --topology ../topologies/smrp-recovery.graphml";
        Run run = Run.of(command, "--out", folder);
        assertThat(run.json().get("tables").findValuesAsText("study"))
                .contains("local-search", "setup", "smrp", "somr", "scout");
        assertThat(run.json().get("success").fieldNames()).toIterable().hasSize(8).contains("1-hop+sender");
        assertThat(Run.of(command).out()).isEqualTo(run.out());
        assertThat(Files.readAllLines(folder.resolve("somr-success.csv"))).startsWith("row,column,value,ci95,paper");
        try (Stream<Path> files = Files.list(folder)) {
            for (Path plot : files.filter(file -> file.toString().endsWith(".svg")).toList()) {
                assertThat(svg(plot).getElementsByTagName("circle").getLength()).isPositive();
                assertThat(Files.readString(plot)).doesNotContain("NaN");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            plan RING --source A                                   | --receivers
            plan RING --source Z --receivers B                     | no switch is named 'Z'
            plan RING --source A --receivers ,                     | names no switch
            plan RING --source A --receivers B --d-thresh -1       | --d-thresh must be
            plan RING --source A --receivers B --svg no/such/a.svg | no such folder
            plan missing.gml --source A --receivers B              | missing.gml: no such file
            describe ../topologies                                 | ../topologies:
            describe pom.xml                                       | not GraphML
            generate grid                                          | waxman, doar-leslie
            generate waxman --degree 3                             | does not apply
            generate power-law --switches 1000000                  | --switches must be
            study nothing                                          | local-search, setup
            study smrp --trials 0                                  | --trials must be
            study smrp --out pom.xml                               | not a folder
            """)
    void badInputGetsOneLineAndNoResult(String command, String cause) {
        Run run = Run.of(command.replace("RING", RING));
        assertThat(run.status()).isNotZero();
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).contains(cause);
    }
}
