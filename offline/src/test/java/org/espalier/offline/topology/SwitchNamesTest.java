package org.espalier.offline.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwitchNamesTest {
    private final Topology topology = TopologyFile.parse("""
            graph [
              node [ id 0 label "Zürich" ] node [ id 1 label "Washington, DC" ] node [ id 2 label "9" ]
              node [ id 7 label "BBN" ] node [ id 9 label "BBN" ]
            ]
            """.getBytes(UTF_8), new ArrayList<>());
    private final SwitchNames names = new SwitchNames(topology);

    @ParameterizedTest
    @CsvSource({"Zürich, 0", "zurich, 0", "0, 0", "7, 7", "BBN_9, 9", "9, 2", "of:0000000000000002, 7"})
    void findsANodeByNameOrId(String typed, String id) {
        assertThat(topology.node(names.find(typed)).id()).isEqualTo(id);
    }

    @Test
    void aSharedLabelIsRefusedWithIdsThatWork() {
        assertThatThrownBy(() -> names.find("BBN")).hasMessage("'BBN' fits 2 nodes; give one by its id: 7, BBN_9");
    }

    @Test
    void aMisspeltNameGetsTheNearest() {
        assertThatThrownBy(() -> names.find("Zurick")).hasMessageEndingWith("the nearest is 'Zürich'");
    }

    @Test
    void aListMayHoldANameWithAComma() {
        assertThat(names.findAll("7, Washington, DC,Zürich,")).map(id -> topology.node(id).id())
                .containsExactly("7", "1", "0");
    }
}
