package org.espalier.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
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
    private static Replica replica;

    private final ServiceDirectory onos = new DefaultServiceDirectory();

    @Argument(index = 0, name = "step", required = true)
    private String step;

    @Argument(index = 1, name = "file", description = "The channels")
    private String file;

    @Override
    public Object execute() throws IOException {
        CoreService core = onos.get(CoreService.class);
        ApplicationId baseline = core.registerApplication("org.espalier.bench");
        switch (step) {
            case "add":
                new Workload(Path.of(file)).addChannels(onos.get(MulticastTreeService.class));
                return null;
            case "remove":
                new Workload(Path.of(file)).removeChannels(onos.get(MulticastTreeService.class));
                return null;
            case "submit-intents":
                new Workload(Path.of(file)).submitIntents(onos.get(IntentService.class), baseline);
                return null;
            case "count-intents":
                IntentService intents = onos.get(IntentService.class);
                return Tools.stream(intents.getIntents())
                        .filter(intent -> intents.getIntentState(intent.key()) == IntentState.INSTALLED).count();
            case "copy":
                replica = new Replica(onos, core.getAppId("org.espalier"), baseline);
                return replica.toString();
            case "push-copy":
                replica.push();
                return null;
            case "withdraw-copy":
                replica.withdraw();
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
