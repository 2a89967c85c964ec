package org.espalier.routing.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.espalier.routing.Plans.options;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class ChannelOptionsTest {
    @Test
    void aRefusalNamesTheOptionAndTheValue() {
        assertThatThrownBy(() -> options("dThresh=-1")).hasMessage("--d-thresh must be from 0 to 1000, not -1");
        assertThatThrownBy(() -> options("maxDelay=NaN")).hasMessage("--max-delay must be a number, not 'NaN'");
        assertThatThrownBy(() -> options("protection=full"))
                .hasMessage("--protection must be one of none, link, node, not 'full'");
    }

    @Test
    void noneLiftsALimit() {
        assertThat(options("maxDelay=5 maxDelay=none")).isEqualTo(ChannelOptions.DEFAULTS);
    }

    @Test
    void steinerCountsHopsUnlessToldOtherwise() {
        assertThat(options("strategy=steiner").metric()).isEqualTo(Metric.HOPS);
        assertThat(options("strategy=steiner metric=delay").metric()).isEqualTo(Metric.DELAY);
    }

    @Property(seed = "9", tries = 2000)
    void anyTextIsRefusedOrSurvivesBeingStored(@ForAll ChannelOption option,
            @ForAll @StringLength(max = 5) @Chars({'0', '1', '7', '.', '-', 'e', 'o', 'n', 'f'}) String text) {
        try {
            ChannelOptions options = ChannelOptions.DEFAULTS.with(option, text);
            assertThat(ChannelOptions.DEFAULTS.with(options.chosen())).isEqualTo(options);
        } catch (Refusal refusal) {
            assertThat(refusal).hasMessageStartingWith(option.flag());
        }
    }
}
