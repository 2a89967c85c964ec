package org.espalier.routing.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    @ParameterizedTest
    @ValueSource(strings = {"2-hop+sender", "1-random", "3-hop", "1-hop+2-random+sender", "global", "scout"})
    void isWrittenAsItIsRead(String text) {
        assertThat(Search.parse(text)).hasToString(text).isEqualTo(Search.parse(text));
    }

    @Test
    void takesThePapersCapitals() {
        Search search = Search.parse("1-Hop+2-Random+Sender");
        assertThat(search.hops()).isEqualTo(1);
        assertThat(search.random()).isEqualTo(2);
        assertThat(search.asksSender()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sender", "hop", "0-hop", "-1-hop", "65-hop", "99999999999999999999-random", "1-hop+",
        "1-hop+2-hop", "1-hop2-random", "global+sender", "%s"})
    void refusesAnythingElse(String text) {
        assertThatThrownBy(() -> Search.parse(text)).isInstanceOf(Refusal.class).hasMessageContaining("search");
    }
}
