package org.espalier.app.onos.switches;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;

class PollsTest {
    private ConfigProperty setting =
            ConfigProperty.defineProperty("flowPollFrequency", ConfigProperty.Type.INTEGER, "5", "");
    private int flows;
    private final Polls polls = new Polls(configs(), () -> flows);

    @Test
    void pollsLengthenAsTheTablesGrowAndShortenOnlyWellBelowThat() {
        assertThat(Stream.of(15_000, 15_001, 100_000, 59_000, 44_000, 0).map(this::secondsWith))
                .containsExactly(5, 10, 40, 40, 20, 5);
        assertThat(setting.isSet()).isFalse();
    }

    @Test
    void aLaterRunKnowsTheValueForItsOwn() {
        secondsWith(100_000);
        new Polls(configs(), () -> 0).adjust();

        assertThat(setting.value()).isEqualTo("5");
    }

    @Test
    void anOperatorsValueIsLeftAsItIs() {
        setting = ConfigProperty.setProperty(setting, "7");

        assertThat(secondsWith(100_000)).isEqualTo(7);
    }

    private int secondsWith(int count) {
        flows = count;
        polls.adjust();
        assertThat(polls.flowSeconds()).isEqualTo(setting.asInteger());
        return polls.flowSeconds();
    }

    private ComponentConfigService configs() {
        return (ComponentConfigService) Proxy.newProxyInstance(getClass().getClassLoader(),
                new Class<?>[] {ComponentConfigService.class}, (proxy, method, arguments) -> {
                    switch (method.getName()) {
                        case "getComponentNames":
                            return Set.of("provider", "other");
                        case "getProperties":
                            return arguments[0].equals("provider") ? Set.of(setting) : null;
                        case "setProperty":
                            setting = ConfigProperty.setProperty(setting, (String) arguments[2]);
                            return null;
                        default:
                            setting = ConfigProperty.resetProperty(setting);
                            return null;
                    }
                });
    }
}
