package org.espalier.routing.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NameOptionTest {
    @ParameterizedTest
    @ValueSource(strings = {"news", "101", "BBC One HD", "Zürich 📺", "<b>&\"'", "cam:1", "1.2"})
    void aNameIsKeptAsItIs(String name) {
        ChannelOptions named = ChannelOptions.DEFAULTS.with(ChannelOption.NAME, name);

        assertThat(ChannelOptions.DEFAULTS.with(named.chosen()).name()).contains(name);
        assertThat(named.with(ChannelOption.NAME, "none")).isEqualTo(ChannelOptions.DEFAULTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "*", "10.0.0.1", "fd00::1", "::ffff:1.2.3.4", "--json", "..", "A/1", "a\\b",
        "a\nb", "a\u001b[2J", "half\ud83d", "12345678901234567890123456789012345678901234567890123456789012345"})
    void whatCouldBeTakenForSomethingElseIsRefused(String name) {
        assertThatThrownBy(() -> ChannelOptions.DEFAULTS.with(ChannelOption.NAME, name)).isInstanceOf(Refusal.class)
                .hasMessageStartingWith("--name").hasMessageNotContaining("\n");
    }
}
