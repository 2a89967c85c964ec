package org.espalier.app.north.names;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.espalier.api.ChannelId;
import org.junit.jupiter.api.Test;

class HoldNamesTest {
    private static final ChannelId ONE = ChannelId.parse("10.0.0.1", "232.1.1.1");
    private static final ChannelId TWO = ChannelId.parse("10.0.0.1", "232.1.1.2");

    private final HoldNames.Holder holder = new HoldNames.Holder();

    @Test
    void aNameIsHeldForOneChannelUntilThatLetsGo() {
        holder.answer(new HoldNames(Map.of("news", ONE), true));
        holder.answer(new HoldNames(Map.of("news", TWO), false));

        assertThatThrownBy(() -> holder.answer(new HoldNames(Map.of("news", TWO, "sport", TWO), true)))
                .hasMessage("channel 10.0.0.1 232.1.1.1 is just being given the name 'news'");
        assertThat(holder.answer(new HoldNames(Map.of("news", ONE, "sport", ONE), true))).isCompleted();
        holder.answer(new HoldNames(Map.of("news", ONE), false));
        assertThat(holder.answer(new HoldNames(Map.of("news", TWO), true))).isCompleted();
    }
}
