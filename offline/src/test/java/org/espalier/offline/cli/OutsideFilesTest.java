package org.espalier.offline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on generated files, and on the Topology Zoo's and GT-ITM's where a folder beside the checkout has them. */
class OutsideFilesTest {
    private static final Path DATA = Path.of(System.getProperty("espalier.data", "../../shared/data"));

    private static void needsTheFiles() {
        assumeTrue(Files.isDirectory(DATA), "no outside topologies in " + DATA);
    }

    private static JsonNode plan(Path file) throws IOException {
        List<String> names = Run.of("describe", file).json().get("switches").findValuesAsText("name");
        return Run.of("plan --json", file, "--source", names.get(0), "--receivers",
                String.join(",", names.subList(Math.max(1, names.size() - 40), names.size()))).json();
    }

    @ParameterizedTest
    @ValueSource(strings = {"waxman", "doar-leslie", "transit-stub", "power-law"})
    void everyGeneratedFilePlansAndItsTwoFormatsGiveTheSameTree(String model, @TempDir Path folder) throws IOException {
        Path graphMl = generate(model, folder);
        Path gml = Files.writeString(folder.resolve("same.gml"), asGml(Files.readString(graphMl)));

        assertThat(plan(graphMl).get("receivers").findValues("route")).hasSize(40).allMatch(JsonNode::isArray);
        assertThat(plan(gml)).isEqualTo(plan(graphMl));
    }

    @Test
    void theLimitedSearchFindsMoreAsItWidensOnAGeneratedNetwork(@TempDir Path folder) throws IOException {
        JsonNode success = Run.of("study local-search --json --trials 20 --topology", generate("transit-stub", folder))
                .json().get("success");

        assertThat(Stream.of("1-random", "1-hop", "1-hop+sender", "2-hop+sender").map(success::get)
                .map(JsonNode::asDouble).toList()).isSorted().doesNotHaveDuplicates();
    }

    private static Path generate(String model, Path folder) {
        Path file = folder.resolve(model + ".graphml");
        assertThat(Run.of("generate " + model + " --switches 100 --seed 1 --out", file).status()).isZero();
        return file;
    }

    /** For the GraphML that {@code generate} writes. */
    private static String asGml(String graphMl) {
        return graphMl.replaceAll("(?s).*<graph [^>]*>(.*)</graph>.*", "graph [ $1 ]")
                .replaceAll("<node id=\"s(\\d+)\">", "node [ id $1 label \"s$1\" ")
                .replaceAll("<edge source=\"s(\\d+)\" target=\"s(\\d+)\">", "edge [ source $1 target $2 ")
                .replaceAll("<data key=\"domain\">([^<]*)</data>", "domain \"$1\" ")
                .replaceAll("<data key=\"(\\w+)\">([^<]*)</data>", "$1 $2 ").replaceAll("</(node|edge)>", "]");
    }

    @Test
    void everyFilePlansAndItsTwoFormatsGiveTheSameTree() throws IOException {
        needsTheFiles();
        try (Stream<Path> files = Files.walk(DATA)) {
            List<Path> graphMl = files.filter(file -> file.toString().endsWith(".graphml")).toList();
            assertThat(graphMl).isNotEmpty();
            for (Path file : graphMl) {
                JsonNode plan = plan(file);
                assertThat(plan.get("receivers").findValues("route")).as("%s", file).allMatch(JsonNode::isArray);
                Path gml = Path.of(file.toString().replace(".graphml", ".gml"));
                if (Files.exists(gml)) {
                    assertThat(plan(gml)).isEqualTo(plan);
                }
            }
        }
    }

    @Test
    void theLimitedSearchGivesThePapersTableVOnANetworkOfThatShape() throws IOException {
        needsTheFiles();
        JsonNode success = Run.of("study local-search --json --trials 20 --topology",
                DATA.resolve("gt-itm/ts100-0.graphml")).json().get("success");
        Map.of("1-random", 0.07, "1-random+sender", 0.14, "1-hop", 0.35, "1-hop+1-random", 0.41, "2-hop", 0.41,
                "1-hop+sender", 0.68, "1-hop+1-random+sender", 0.74, "2-hop+sender", 0.77).forEach((search, paper) ->
                assertThat(success.get(search).asDouble()).as(search).isCloseTo(paper, within(0.06)));
    }
}
