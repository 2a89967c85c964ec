package org.espalier.offline.topology;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.espalier.offline.topology.Cables.cables;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.routing.net.Link;
import org.espalier.routing.policy.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The formats other than GraphML and GML. */
class FormatsTest {
    /** The same three switches in each format. */
    enum Sample {
        NODE_LINK("""
                {"directed": false, "multigraph": false, "graph": {"demands": {"0": {"1": 5}}},
                 "nodes": [{"name": "A", "pos": [0, 0], "id": 0}, {"name": "B", "pos": [9, 0], "id": 1},
                           {"name": "C", "pos": [9, 18], "id": 2}],
                 "edges": [{"dist": 1000.8, "capacity": 622, "ecmp_fwd": {"uni": 50}, "source": 0, "target": 1},
                           {"dist": 2001.5, "capacity": NaN, "source": 1, "target": 2}]}
                """),
        SNDLIB("""
                ?SNDlib native format; type: network; version: 1.0
                # <node_id> [(<longitude>, <latitude>)]
                META (
                  unit = GBITPERSEC
                )
                NODES (
                  A ( 0.00 0.00 )
                  B (9.00 0.00)
                  C ( 9.00 18.00 )
                )
                LINKS (
                  L1 ( A B ) 0.622 0.00 0.00 0.00 ( )
                  L2 ( B C ) 0.00 0.00 7.00 0.00 ( 2.5 30.00 10 90.00 )
                )
                DEMANDS ()
                ADMISSIBLE_PATHS (
                  D1 (
                    P1 ( L1 L2 )
                  )
                )
                """),
        SNDLIB_XML("""
                <network xmlns="http://sndlib.zib.de/network" version="1.0">
                 <meta><unit>GBITPERSEC</unit></meta>
                 <networkStructure><nodes coordinatesType="geographical">
                  <node id="A"><coordinates><x>0</x><y>0</y></coordinates></node>
                  <node id="B"><coordinates><x>9</x><y>0</y></coordinates></node>
                  <node id="C"><coordinates><x>9</x><y>18</y></coordinates></node>
                 </nodes><links>
                  <link id="L1"><source>A</source><target>B</target>
                   <preInstalledModule><capacity>0.622</capacity><cost>0</cost></preInstalledModule></link>
                  <link id="L2"><source>B</source><target>C</target><routingCost>7</routingCost>
                   <additionalModules><addModule><capacity>2.5</capacity></addModule></additionalModules></link>
                 </links></networkStructure>
                 <demands><demand id="D1"><source>A</source><target>C</target></demand></demands>
                </network>
                """),
        CONTROLLER("""
                {"switches": [{"id": "of:1", "name": "A", "up": true}, {"id": "of:2", "name": "B", "up": true},
                              {"id": "of:3", "name": "C", "up": true}, {"id": "of:4", "name": "D", "up": false}],
                 "links": [{"src": "of:1/2", "dst": "of:2/2", "delayMs": 5.004, "bandwidthMbps": 622.0},
                           {"src": "of:2/2", "dst": "of:1/2", "delayMs": 5.004, "bandwidthMbps": 622.0},
                           {"src": "of:2/3", "dst": "of:3/2", "delayMs": 10.008, "bandwidthMbps": null},
                           {"src": "of:3/2", "dst": "of:2/3", "delayMs": 10.008, "bandwidthMbps": null},
                           {"src": "of:1/9", "dst": "of:3/9", "delayMs": 1, "heldDown": true},
                           {"src": "of:3/9", "dst": "of:1/9", "delayMs": 1, "heldDown": true},
                           {"src": "of:3/8", "dst": "of:1/8", "delayMs": 1, "unheard": true}],
                 "linksDown": [{"src": "of:1/5", "dst": "of:4/5"}]}
                """);

        private final String text;

        Sample(String text) {
            this.text = text;
        }
    }

    private final List<String> notes = new ArrayList<>();

    private Topology parse(String text, Mapping... mappings) {
        return TopologyFile.parse(text.getBytes(UTF_8), notes, mappings);
    }

    @ParameterizedTest
    @EnumSource
    void everyFormatGivesTheSameNetworkHoweverItWasSaved(Sample sample) {
        assertThat(cables(parse(sample.text)))
                .containsExactly("A/2 B/2 5.004 622.0 0.0", "B/3 C/2 10.008 Infinity 0.0")
                .isEqualTo(cables(TopologyFile.parse(
                        ("\uFEFF\n" + sample.text).replace("\n", "\r\n").getBytes(UTF_16LE), notes)));
    }

    @ParameterizedTest
    @EnumSource(names = {"SNDLIB", "SNDLIB_XML"})
    void sndlibsCostsAndModulesAreNamedAndCanBeMapped(Sample sample) {
        parse(sample.text);
        assertThat(notes).last().asString().contains("not read: moduleCapacity, routingCost (");
        assertThat(cables(parse(sample.text, Mapping.parse("bandwidth=moduleCapacity"),
                Mapping.parse("delay=routingCost")))).endsWith("B/3 C/2 7.0 2500.0 0.0");
    }

    @Test
    void sndlibsOppositeLinksAreOneOnlyIfEveryLinkHasOne() {
        String text = "NODES (\nA\nB\nC\n)\nLINKS (\n1 ( A B ) 0 0 0 0 ( )\n2 ( B A ) 0 0 0 0 ( )\n%s)";
        assertThat(parse(text.formatted("")).cables()).hasSize(1);
        assertThat(parse(text.formatted("3 ( B C ) 0 0 0 0 ( )")).cables()).hasSize(3);
    }

    @Test
    void sndlibsPixelsGiveNoDelay() {
        assertThat(parse(Sample.SNDLIB_XML.text.replace("geographical", "pixel")).cables()).extracting(Link::delay)
                .containsOnly(Link.DEFAULT_DELAY);
    }

    @Test
    void nodeLinkDataMayHaveTuplesForIdsOrNoIdsAndMayBeDirected() {
        assertThat(cables(parse("""
                {"directed": true, "nodes": [{"id": [0, 0]}, {"id": [0, 1]}],
                 "links": [{"source": [0, 0], "target": [0, 1]}, {"source": [0, 1], "target": [0, 0]}]}
                """))).containsExactly("(0, 0)/2 (0, 1)/2 1.0 Infinity 0.0");
        assertThat(notes).noneMatch(note -> note.contains("not read"));
        assertThat(cables(parse("""
                {"nodes": [{"name": "A"}, {"name": "B"}], "links": [{"source": 0, "target": 1}]}
                """))).containsExactly("A/2 B/2 1.0 Infinity 0.0");
    }

    @Test
    void onlyAnArrowWithNoOppositeIsSaidToBeTakenAsTwoWay() {
        parse("""
                {"directed": true, "nodes": [{}, {}, {}],
                 "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}, {"source": 1, "target": 0}]}
                """);
        assertThat(notes).contains("1 directed link taken as two-way",
                "1 pair of opposite arrows taken as one link, with the first one's values");
    }

    @Test
    void aControllersNetworkLeavesOutWhatIsDownAndSaysSo() {
        assertThat(parse(Sample.CONTROLLER.text).network().switches()).containsExactly("of:1", "of:2", "of:3");
        assertThat(notes).containsExactly("1 disconnected device left out", "1 held-down link left out",
                "1 link left out for being silent one way");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            NODE_LINK  | "target": 2      | "target": 7   | line 5: this edge's target, '7', is the id of no node
            NODE_LINK  | "target": 2}]}   | "target": 2}] | line 6: broken JSON: Unexpected end-of-input
            NODE_LINK  | "nodes": [       | "nodes": [1,  | line 2: each of "nodes" must be an object
            NODE_LINK  | "edges"          | "adjacency"   | there are "nodes", but no "edges" or "links"
            SNDLIB     | ( B C )          | ( B )         | line 13: expected a link: ID ( SOURCE TARGET )
            SNDLIB     | DEMANDS ()       | DEMANDS (     | line 15: this ( is never closed
            SNDLIB     | type: network    | type: model   | line 1: this file of SNDlib's is not of the type network
            SNDLIB_XML | <source>B        | <source>Z     | line 10: this edge's source, 'Z', is the id of no node
            CONTROLLER | "switches"       | "total"       | JSON, but neither NetworkX's node-link data
            CONTROLLER | "dst": "of:2/3"  | "dst": "of:2/4" | line 5: the link from of:2/3 to of:3/2 has no opposite
            CONTROLLER | 10.008           | null          | line 5: a link has no delayMs
            CONTROLLER | "src": "of:1/9"  | "src": "of:1/2" | line 7: a second link from of:1/2
            CONTROLLER | "src": "of:1/9"  | "src": "of:8/1" | line 7: this link's src, 'of:8/1', is a port of no switch
            """)
    void aBrokenFileGetsItsLineAndCause(Sample sample, String good, String bad, String message) {
        assertThatThrownBy(() -> parse(sample.text.replace(good, bad))).isInstanceOf(Refusal.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void jsonHasTheSameLimits() {
        assertThatThrownBy(() -> parse("{\"nodes\": [{\"id\": " + "[".repeat(10_000))).hasMessageContaining("(32");
        assertThatThrownBy(() -> parse("{\"nodes\": [" + "{},".repeat(50_001))).hasMessageContaining("50,000");
    }

    @Property(seed = "2", tries = 100)
    void aRandomNetworkReadsTheSameFromJsonAndSndlibAsFromGml(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(12);
        List<Object[]> links = IntStream.range(0, 1 + random.nextInt(30)).mapToObj(i -> {
            int source = random.nextInt(size - 1);
            return new Object[] {source, source + 1 + random.nextInt(size - source - 1), 1 + random.nextInt(9999)};
        }).toList();
        List<Object[]> nodes = IntStream.range(0, size).mapToObj(i -> new Object[] {i}).toList();
        assertThat(List.of(
                "{\"nodes\": [" + each(nodes, "{\"id\": %s}", ",") + "], \"edges\": ["
                        + each(links, "{\"source\": %s, \"target\": %s, \"bw\": %s}", ",") + "]}",
                "NODES (\n" + each(nodes, "%s", "\n") + "\n)\nLINKS (\n"
                        + each(links, "L ( %s %s ) %s 0 0 0 ( )", "\n") + "\n)",
                "<network><nodes>" + each(nodes, "<node id='%s'/>", "") + "</nodes><links>"
                        + each(links, "<link><source>%s</source><target>%s</target><preInstalledModule><capacity>%s"
                                + "</capacity></preInstalledModule></link>", "") + "</links></network>"))
                .map(text -> cables(parse(text))).containsOnly(cables(parse("graph [ "
                        + each(nodes, "node [ id %s ]", " ") + each(links, "edge [ source %s target %s bandwidth %s ]",
                        " ") + " ]")));
    }

    private static String each(List<Object[]> rows, String format, String separator) {
        return rows.stream().map(format::formatted).collect(Collectors.joining(separator));
    }

    @Property(seed = "1", tries = 3000)
    void aDamagedFileIsReadOrRefusedInOneLine(@ForAll long seed, @ForAll Sample sample) {
        Random random = new Random(seed);
        byte[] bytes = sample.text.getBytes(UTF_8);
        for (int i = random.nextInt(3); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? bytes[random.nextInt(bytes.length)] : (byte) random.nextInt();
        }
        Throwable thrown = catchThrowable(() -> assertThat(TopologyFile.parse(bytes, notes).renumbered().cables())
                .extracting(Link::delay).allMatch(delay -> delay > 0));
        if (thrown != null) {
            assertThat(thrown).isInstanceOf(Refusal.class).hasMessageNotContaining("\n");
        }
    }
}
