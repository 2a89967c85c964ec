package org.espalier.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.espalier.api.MulticastTreeService;
import org.onlab.osgi.DefaultServiceDirectory;
import org.onlab.osgi.ServiceDirectory;
import org.onlab.util.Tools;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.intent.IntentState;
import org.onosproject.openflow.controller.OpenFlowController;

/** The steps of {@code bench scale} that must run inside ONOS. Each prints its figures on one line. */
@Service
@Command(scope = "espalier", name = "bench", description = "A step of the scale benchmark")
public final class BenchCommand implements Action {
    private static final WriteCounter WRITES = new WriteCounter();
    private static final Map<String, Replica> COPIES = new HashMap<>();

    private final ServiceDirectory onos = new DefaultServiceDirectory();

    @Argument(index = 0, name = "step", required = true)
    private String step;

    @Argument(index = 1, name = "subject", description = "A file of channels, or the name of a copy")
    private String subject;

    @Override
    public Object execute() throws IOException {
        CoreService core = onos.get(CoreService.class);
        ApplicationId baseline = core.registerApplication("org.espalier.bench");
        switch (step) {
            case "add":
                new Workload(Path.of(subject)).addChannels(onos.get(MulticastTreeService.class));
                return null;
            case "remove":
                new Workload(Path.of(subject)).removeChannels(onos.get(MulticastTreeService.class));
                return null;
            case "submit-intents":
                new Workload(Path.of(subject)).submitIntents(onos.get(IntentService.class), baseline);
                return null;
            case "count-intents":
                IntentService intents = onos.get(IntentService.class);
                return Tools.stream(intents.getIntents())
                        .filter(intent -> intents.getIntentState(intent.key()) == IntentState.INSTALLED).count();
            case "copy":
                COPIES.put(subject, new Replica(onos, core.getAppId("org.espalier"), baseline));
                return COPIES.get(subject).toString();
            case "push-copy":
                COPIES.get(subject).push();
                return null;
            case "withdraw-copy":
                COPIES.get(subject).withdraw();
                return null;
            case "writes":
                onos.get(OpenFlowController.class).addMessageListener(WRITES);
                return WRITES.toString();
            case "heap":
                System.gc();
                return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
            default:
                throw new IllegalArgumentException("There is no step " + step);
        }
    }
}
