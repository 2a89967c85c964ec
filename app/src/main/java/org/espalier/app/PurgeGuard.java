package org.espalier.app;

import org.espalier.app.onos.switches.OnosSwitches;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Suspends ONOS's removal of flows that it does not know, from the application's start until the engine lets it go on.
 * ONOS keeps its flows in memory, so after a restart it would empty each switch a second after it connects. This
 * component needs next to nothing, so it starts ahead of the rest. An operator's own value is never touched.
 */
@Component(immediate = true, service = PurgeGuard.class)
public final class PurgeGuard implements OnosSwitches.Purge {
    private static final String COMPONENT = "org.onosproject.net.flow.impl.FlowRuleManager";
    private static final String PROPERTY = "allowExtraneousRules";
    /** ONOS reads this as true; the spelling shows that it is ours, also to a run that follows a crash. */
    private static final String OURS = "True";

    @Reference
    private ComponentConfigService configs;
    private boolean isStopped;

    @Activate
    @Override
    public synchronized void hold() {
        if (!isStopped && !isHeld()) {
            configs.preSetProperty(COMPONENT, PROPERTY, OURS, false);
        }
    }

    /** A hold that was still on its way would otherwise stay for good. */
    @Deactivate
    synchronized void stop() {
        isStopped = true;
        lift();
    }

    @Override
    public boolean isHeld() {
        ConfigProperty property = configs.getProperty(COMPONENT, PROPERTY);
        return property != null && OURS.equals(property.value());
    }

    @Override
    public void lift() {
        if (isHeld()) {
            configs.unsetProperty(COMPONENT, PROPERTY);
        }
    }
}
