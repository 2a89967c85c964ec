package org.espalier.app;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.InspectionService;
import org.espalier.api.LoopInfo;
import org.espalier.api.MaintenanceService;
import org.espalier.api.MembershipService;
import org.espalier.api.MulticastTreeService;
import org.espalier.api.NameService;
import org.espalier.api.PortFaults;
import org.espalier.api.RecordService;
import org.espalier.api.RedundancyService;
import org.espalier.api.TransferService;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.congestion.CongestionMonitor;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.request.AddChannel;
import org.espalier.app.engine.request.AssessImpact;
import org.espalier.app.engine.request.CountChannels;
import org.espalier.app.engine.request.Drain;
import org.espalier.app.engine.request.EngineCall;
import org.espalier.app.engine.request.ImportChannel;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Leave;
import org.espalier.app.engine.request.ListChannels;
import org.espalier.app.engine.request.ListClaimedShards;
import org.espalier.app.engine.request.ListPairs;
import org.espalier.app.engine.request.ListUnreadable;
import org.espalier.app.engine.request.PairChannels;
import org.espalier.app.engine.request.PinRoute;
import org.espalier.app.engine.request.RemoveChannel;
import org.espalier.app.engine.request.Reroute;
import org.espalier.app.engine.request.SetOptions;
import org.espalier.app.engine.request.SetStandby;
import org.espalier.app.engine.request.Show;
import org.espalier.app.engine.request.Undrain;
import org.espalier.app.engine.request.Unpair;
import org.espalier.app.engine.request.Unpin;
import org.espalier.app.engine.request.UseSource;
import org.espalier.app.model.Settings;
import org.espalier.app.north.audit.AuditManager;
import org.espalier.app.north.live.Journal;
import org.espalier.app.north.live.LiveView;
import org.espalier.app.north.live.SearchChannels;
import org.espalier.app.north.metrics.Metrics;
import org.espalier.app.north.service.InspectionManager;
import org.espalier.app.north.service.Locator;
import org.espalier.app.north.service.MaintenanceManager;
import org.espalier.app.north.service.NameManager;
import org.espalier.app.north.service.RecordManager;
import org.espalier.app.north.service.RedundancyManager;
import org.espalier.app.north.service.TreeManager;
import org.espalier.app.north.transfer.Rehearse;
import org.espalier.app.north.transfer.TransferManager;
import org.espalier.app.onos.ThreadLoop;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.app.onos.cluster.EventRelay;
import org.espalier.app.onos.cluster.OnosCluster;
import org.espalier.app.onos.store.OnosStore;
import org.espalier.app.onos.switches.NodeNumbers;
import org.espalier.app.onos.switches.OnosProbes;
import org.espalier.app.onos.switches.OnosSwitches;
import org.espalier.app.onos.switches.OnosTaps;
import org.espalier.app.onos.switches.Polls;
import org.espalier.app.onos.switches.TableReader;
import org.espalier.app.onos.topology.OnosTopology;
import org.onlab.metrics.MetricsService;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cluster.ClusterService;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.event.EventDeliveryService;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.driver.DriverService;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.intent.WorkPartitionService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.region.RegionService;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.service.StorageService;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The application: puts its parts together when ONOS's services are there, and publishes its own. */
@Component(immediate = true)
public final class Espalier {
    public static final String APP_NAME = "org.espalier";
    private static final Logger LOG = LoggerFactory.getLogger(Espalier.class);
    private static final List<Class<? extends EngineCall<?>>> CALLS = List.of(AddChannel.class, SetOptions.class,
            RemoveChannel.class, Join.class, Leave.class, PinRoute.class, Unpin.class, Reroute.class, Show.class,
            ImportChannel.class, Rehearse.class, ListChannels.class, SearchChannels.class, CountChannels.class,
            ListUnreadable.class, ListClaimedShards.class, Drain.class, Undrain.class, AssessImpact.class,
            SetStandby.class, UseSource.class, PairChannels.class, Unpair.class, ListPairs.class);

    @Reference
    private AuditManager audit;
    @Reference
    private ClusterCommunicationService messages;
    @Reference
    private ClusterService nodes;
    @Reference
    private ComponentConfigService componentConfigs;
    @Reference
    private CoreService core;
    @Reference
    private DeviceService devices;
    @Reference
    private DriverService drivers;
    @Reference
    private EventDeliveryService delivery;
    @Reference
    private FlowRuleService flows;
    @Reference
    private GroupService groups;
    @Reference
    private HostService hosts;
    @Reference
    private LinkService links;
    @Reference
    private MastershipService mastership;
    /** It starts after this component, whose services it needs. */
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    private volatile MembershipService membership;
    @Reference
    private MetricsService metrics;
    @Reference
    private NetworkConfigRegistry networkConfigs;
    @Reference
    private PacketService packets;
    @Reference
    private PurgeGuard purgeGuard;
    @Reference
    private RegionService regions;
    @Reference
    private StorageService storage;
    @Reference
    private WorkPartitionService partitions;

    private final Settings settings = new Settings();
    private final Journal journal = new Journal();
    private final Parts parts = new Parts();
    private Runnable settingsChanged;

    @Activate
    void activate(ComponentContext context, Map<String, ?> properties) {
        parts.startOrClose(() -> start(context, properties));
    }

    private void start(ComponentContext context, Map<String, ?> properties) {
        ApplicationId app = core.registerApplication(APP_NAME);
        componentConfigs.registerProperties(Espalier.class);
        parts.onClose(() -> componentConfigs.unregisterProperties(Espalier.class, false));
        settings.update(properties);

        ThreadLoop loop = new ThreadLoop("engine", journal::addError);
        Dispatcher dispatcher = parts.keep(new Dispatcher(nodes, messages, partitions, loop));
        OnosCluster cluster = parts.keep(new OnosCluster(nodes, partitions, dispatcher,
                parts.keep(new EventRelay(nodes, messages, delivery)), loop));
        OnosTopology topology =
                parts.keep(new OnosTopology(devices, links, mastership, regions, networkConfigs, drivers));
        TableReader tables = new TableReader(flows, groups, topology, app, new NodeNumbers(core, nodes));
        Polls polls = new Polls(componentConfigs, () -> flows.getFlowRuleCount() / nodes.getNodes().size());
        polls.start(newLoop("polls"));
        OnosProbes probes = parts.keep(new OnosProbes(packets, app, nodes, messages));
        OnosSwitches switches = parts.keep(new OnosSwitches(flows, groups, tables, probes,
                core.getIdGenerator("espalier-groups"), app, loop, purgeGuard, topology::masterAge, polls));
        Engine engine = new Engine(loop, settings, cluster, topology, switches,
                parts.keep(new OnosTaps(flows, packets, messages, app, loop)),
                parts.keep(new OnosStore(storage, loop))::open);
        // Stopped before all that it uses. Every flow stays in the switches.
        parts.keep(loop);
        settingsChanged = loop.coalescing(engine::reviewAll);
        CompletableFuture.runAsync(engine::start, loop).thenRunAsync(new CongestionMonitor(engine, loop)::start, loop)
                .join();
        CALLS.forEach(type -> parts.keep(dispatcher.serve(type, call -> call.runOn(engine))));

        // For the other components of this bundle: it exports none of these classes.
        parts.publish(context, Loop.class, loop);
        parts.publish(context, Engine.class, engine);
        parts.publish(context, Dispatcher.class, dispatcher);
        parts.publish(context, Journal.class, journal);
        publishServices(context, engine, dispatcher, tables);
        LOG.info("Started");
    }

    private void publishServices(ComponentContext context, Engine engine, Dispatcher dispatcher, TableReader tables) {
        Locator locator = new Locator(devices, hosts);
        TreeManager trees = parts.keep(new TreeManager(dispatcher, locator, delivery));
        RedundancyManager redundancy = new RedundancyManager(dispatcher, locator, trees);
        InspectionManager inspection = new InspectionManager(engine, dispatcher, trees, redundancy, this::loops,
                locator, tables, devices, newLoop("inspector"));
        Loop transfers = newLoop("transfer");
        OnosStore store = parts.keep(new OnosStore(storage, newLoop("records")));
        parts.keep(new Metrics(metrics, dispatcher, trees));
        parts.publish(context, LiveView.class,
                parts.keep(new LiveView(trees, inspection, engine.view(), devices, journal, newLoop("journal"))));
        NameManager names = new NameManager(devices, hosts, engine.view());
        parts.publish(context, NameService.class, names);
        parts.publish(context, MaintenanceService.class,
                audit.watching(MaintenanceService.class, new MaintenanceManager(dispatcher, names, engine.view())));
        parts.publish(context, RedundancyService.class,
                audit.watching(RedundancyService.class, redundancy));
        parts.publish(context, InspectionService.class, inspection);
        parts.publish(context, RecordService.class,
                audit.watching(RecordService.class, new RecordManager(store::open, dispatcher)));
        parts.publish(context, TransferService.class, audit.watching(TransferService.class,
                new TransferManager(dispatcher, settings, store::open, devices, hosts, transfers)));
        parts.publish(context, MulticastTreeService.class, audit.watching(MulticastTreeService.class, trees));
    }

    private CompletableFuture<List<LoopInfo>> loops() {
        MembershipService service = membership;
        return service == null ? CompletableFuture.completedFuture(List.of())
                : service.portFaults().thenApply(PortFaults::loops);
    }

    private Loop newLoop(String name) {
        return parts.keep(new ThreadLoop(name, journal::addError));
    }

    @Modified
    void modified(Map<String, ?> properties) {
        settings.update(properties);
        settingsChanged.run();
    }

    /** Flows and records stay, so streams run on until the application is active again. */
    @Deactivate
    void deactivate() {
        parts.close();
        LOG.info("Stopped");
    }
}
