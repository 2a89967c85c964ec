package org.espalier.routing.layout;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.routing.Networks;
import org.espalier.routing.layout.Scenario.Shape;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Exactly one copy for each receiver, under every single failure that can be survived, at every step of an update. */
class InvariantsTest {
    @Property(seed = "6", tries = 300)
    void holdOnRandomNetworks(@ForAll long seed) {
        Random random = new Random(seed);
        new Scenario(Networks.random(random, 12), random, Shape.ONE_SOURCE, true).run(30);
    }

    @Property(seed = "7", tries = 100)
    void holdOnSharedTrees(@ForAll long seed) {
        Random random = new Random(seed);
        new Scenario(Networks.random(random, 10), random, Shape.SHARED, true).run(25);
    }

    @Property(seed = "10", tries = 100)
    void holdOnEveryPathOfAMultipathChannel(@ForAll long seed) {
        Random random = new Random(seed);
        new Scenario(Networks.random(random, 10), random, Shape.MULTIPATH, true).run(25);
    }

    @Property(seed = "8", tries = 100)
    void nothingIsRepeatedOrLeakedWhenTagsRunOut(@ForAll long seed) {
        Random random = new Random(seed);
        new Scenario(Networks.random(random, 12), random, Shape.ONE_SOURCE, false).run(30);
    }

    @Property(seed = "11", tries = 24)
    void holdOnSparseBackbones(@ForAll long seed) {
        Random random = new Random(seed);
        new Scenario(Networks.backbone(random, 10 + random.nextInt(60)), random, Shape.ONE_SOURCE, true).run(20);
    }

    @Property(seed = "12", tries = 3)
    void holdOnLargeBackbones(@ForAll long seed) {
        Random random = new Random(seed);
        new Scenario(Networks.backbone(random, 200 + random.nextInt(500)), random, Shape.ONE_SOURCE, true).run(6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Abilene", "Ai3", "Airtel", "Amres", "Arpanet19719", "Cogentco", "Geant2012", "Interoute",
        "Kdl"})
    void holdOnTheTopologyZoo(String name) throws Exception {
        File file = new File(System.getProperty("espalier.data", "../../shared/data"), "zoo/" + name + ".graphml");
        assumeTrue(file.exists(), "skipped: the Topology Zoo's files are not beside the project");
        NodeList edges = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file)
                .getElementsByTagName("edge");
        Networks zoo = new Networks();
        for (int i = 0; i < edges.getLength(); i++) {
            Element edge = (Element) edges.item(i);
            if (!edge.getAttribute("source").equals(edge.getAttribute("target"))) {
                zoo.link(edge.getAttribute("source"), edge.getAttribute("target"), 1, 100, 0);
            }
        }
        for (int seed = 0; seed < 3; seed++) {
            new Scenario(zoo.build(), new Random(seed), Shape.ONE_SOURCE, true)
                    .run(edges.getLength() > 200 ? 6 : 20);
        }
    }
}
