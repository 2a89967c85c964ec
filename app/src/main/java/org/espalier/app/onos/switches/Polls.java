package org.espalier.app.onos.switches;

import com.google.common.primitives.Ints;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.espalier.app.engine.loop.Loop;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lengthens ONOS's polls of flows and groups as the tables grow, and shortens them again. At their usual pace, those of
 * 10,000 channels take a core, which repairs then lack. An operator's own value is never touched.
 */
public final class Polls {
    private static final Logger LOG = LoggerFactory.getLogger(Polls.class);
    private static final String OF_FLOWS = "flowPollFrequency";
    private static final String OF_GROUPS = "groupPollInterval";
    private static final int USUAL_SECONDS = 5;
    /** What each node is to read at most. */
    private static final int FLOWS_PER_SECOND = 3000;
    /** A shorter interval is taken only once it would be no more than so full. */
    private static final double SLACK = 0.75;
    /** ONOS reads 010 as 10; the spelling shows that it is ours, also to another node or a later run. */
    private static final String OURS = "0";

    private final ComponentConfigService configs;
    private final IntSupplier flowsPerNode;
    private volatile int flowSeconds = USUAL_SECONDS;

    public Polls(ComponentConfigService configs, IntSupplier flowsPerNode) {
        this.configs = configs;
        this.flowsPerNode = flowsPerNode;
    }

    /** The loop may block. To count many flows is work too, so that is done less often as well. */
    public void start(Loop loop) {
        loop.after(TimeUnit.SECONDS.toMillis(Math.min(flowSeconds, 4 * USUAL_SECONDS)) / 2, () -> {
            start(loop);
            adjust();
        });
    }

    /** As last seen. For any thread. */
    int flowSeconds() {
        return flowSeconds;
    }

    /** The OpenFlow providers are whichever components have the settings. */
    void adjust() {
        int flows = flowsPerNode.getAsInt();
        for (String component : configs.getComponentNames()) {
            for (ConfigProperty property : Optional.ofNullable(configs.getProperties(component)).orElse(Set.of())) {
                if (property.name().equals(OF_FLOWS)) {
                    flowSeconds = adjust(component, property, flows);
                } else if (property.name().equals(OF_GROUPS)) {
                    adjust(component, property, flows);
                }
            }
        }
    }

    /** Gives the interval that then holds. */
    private int adjust(String component, ConfigProperty property, int flows) {
        int usual = Integer.parseInt(property.defaultValue());
        int now = Optional.ofNullable(Ints.tryParse(property.value().trim())).orElse(usual);
        if (!property.value().startsWith(OURS) && !property.value().equals(property.defaultValue())) {
            return Math.max(1, now);
        }
        int wanted = usual;
        while (flows > wanted * FLOWS_PER_SECOND * (wanted < now ? SLACK : 1)) {
            wanted *= 2;
        }
        if (wanted != now) {
            LOG.info("With {} flows to a node, {} of {} becomes {} s", flows, property.name(), component, wanted);
            if (wanted == usual) {
                configs.unsetProperty(component, property.name());
            } else {
                configs.setProperty(component, property.name(), OURS + wanted);
            }
        }
        return wanted;
    }
}
