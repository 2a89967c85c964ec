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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs on the Internet Topology Zoo's and GT-ITM's own files, where a folder beside the checkout has them. */
class OutsideFilesTest {
    private static final Path DATA = Path.of(System.getProperty("espalier.data", "../../shared/data"));

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.isDirectory(DATA), "no outside topologies in " + DATA);
    }

    private static JsonNode plan(Path file) throws IOException {
        List<String> names = Run.of("describe", file).json().get("switches").findValuesAsText("name");
        return Run.of("plan --json", file, "--source", names.get(0), "--receivers",
                String.join(",", names.subList(Math.max(1, names.size() - 40), names.size()))).json();
    }

    @Test
    void everyFilePlansAndItsTwoFormatsGiveTheSameTree() throws IOException {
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
        JsonNode success = Run.of("study local-search --json --trials 20 --topology",
                DATA.resolve("gt-itm/ts100-0.graphml")).json().get("success");
        Map.of("1-random", 0.07, "1-random+sender", 0.14, "1-hop", 0.35, "1-hop+1-random", 0.41, "2-hop", 0.41,
                "1-hop+sender", 0.68, "1-hop+1-random+sender", 0.74, "2-hop+sender", 0.77).forEach((search, paper) ->
                assertThat(success.get(search).asDouble()).as(search).isCloseTo(paper, within(0.06)));
    }
}
