package org.espalier.app;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.MembershipService;
import org.espalier.api.MulticastTreeService;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.hosts.loops.LoopGuards;
import org.espalier.app.hosts.loops.LoopWatch;
import org.espalier.app.hosts.membership.Classifiers;
import org.espalier.app.hosts.membership.Drops;
import org.espalier.app.hosts.membership.Emitter;
import org.espalier.app.hosts.membership.HostPorts;
import org.espalier.app.hosts.membership.MembershipSettings;
import org.espalier.app.hosts.membership.PortTable;
import org.espalier.app.hosts.membership.ReportIntake;
import org.espalier.app.hosts.profiles.ProfileWatch;
import org.espalier.app.hosts.report.MembershipManager;
import org.espalier.app.hosts.routers.Proxy;
import org.espalier.app.hosts.routers.RouterWatch;
import org.espalier.app.hosts.sources.Activity;
import org.espalier.app.hosts.sources.AdmitStream;
import org.espalier.app.hosts.sources.ChannelUpdater;
import org.espalier.app.hosts.sources.FindAudience;
import org.espalier.app.hosts.sources.FwdWatch;
import org.espalier.app.hosts.sources.HostLocations;
import org.espalier.app.hosts.sources.ProfilePairs;
import org.espalier.app.hosts.sources.StreamIntake;
import org.espalier.app.model.SourceFilter;
import org.espalier.app.north.live.Journal;
import org.espalier.app.onos.ThreadLoop;
import org.espalier.app.onos.cluster.Dispatcher;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cluster.ClusterService;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.packet.PacketService;
import org.onosproject.store.service.StorageService;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/**
 * Lets hosts send and join with no command. A switch's master talks to its hosts and stores what they want; a group's
 * owner keeps its channels in step with that.
 */
@Component(immediate = true)
public final class Membership {
    @Reference
    private ClusterService nodes;
    @Reference
    private ComponentConfigService configs;
    @Reference
    private CoreService core;
    @Reference
    private DeviceService devices;
    @Reference
    private Dispatcher dispatcher;
    @Reference
    private Engine engine;
    @Reference
    private FlowRuleService flows;
    @Reference
    private HostService hosts;
    @Reference
    private Journal journal;
    @Reference
    private Loop engineLoop;
    @Reference
    private MastershipService mastership;
    @Reference
    private MulticastTreeService trees;
    @Reference
    private NetworkConfigRegistry registry;
    @Reference
    private NetworkConfigService networkConfigs;
    @Reference
    private PacketService packets;
    @Reference
    private StorageService storage;

    private final MembershipSettings settings = new MembershipSettings();
    private final Parts parts = new Parts();
    private Runnable settingsChanged;

    @Activate
    void activate(ComponentContext context, Map<String, ?> properties) {
        parts.startOrClose(() -> start(context, properties));
    }

    private void start(ComponentContext context, Map<String, ?> properties) {
        ApplicationId app = core.registerApplication(Espalier.APP_NAME);
        configs.registerProperties(Membership.class);
        parts.onClose(() -> configs.unregisterProperties(Membership.class, false));
        settings.update(properties);

        NetworkView view = engine.view();
        ThreadLoop loop = new ThreadLoop("membership", journal::addError);
        ThreadLoop streamLoop = new ThreadLoop("streams", journal::addError);
        ThreadLoop flowLoop = new ThreadLoop("activity", journal::addError);
        Drops drops = new Drops(settings);
        Emitter emitter = new Emitter(packets, view);
        ProfileWatch profiles = parts.keep(new ProfileWatch(registry, app, loop));
        Classifiers classifiers = parts.keep(new Classifiers(networkConfigs, loop));
        PortTable<SourceFilter> members = parts.keep(PortTable.members(storage, loop));
        PortTable<Long> heardRouters = parts.keep(PortTable.routers(storage, loop));
        HostPorts ports = parts.keep(new HostPorts(devices, hosts, mastership, nodes, emitter, view, loop, settings,
                profiles, members, heardRouters, drops));
        RouterWatch routers = new RouterWatch(view, loop, settings, ports, heardRouters, drops);
        Proxy proxy = new Proxy(loop, settings, profiles, members, ports, routers, emitter);
        ReportIntake reports = parts.keep(new ReportIntake(packets, flows, app, loop, settings, ports, proxy, drops));
        StreamIntake streams = parts.keep(
                new StreamIntake(packets, flows, app, dispatcher, view, streamLoop, settings, profiles, drops));
        ThreadLoop guardLoop = new ThreadLoop("guards", journal::addError);
        LoopGuards guards = parts.keep(new LoopGuards(flows, mastership, app, view, guardLoop));
        LoopWatch loops = parts.keep(new LoopWatch(packets, flows, app, dispatcher, view, streamLoop, guards));
        HostLocations locations = parts.keep(new HostLocations(hosts, packets, app, view, engineLoop, settings));
        ChannelUpdater updater = parts.keep(new ChannelUpdater(engine, engineLoop, trees, locations, settings, profiles,
                members, routers, new Activity(flows, app), flowLoop));
        ProfilePairs pairs = parts.keep(new ProfilePairs(engine, engineLoop, dispatcher, trees, profiles));
        FwdWatch fwd = new FwdWatch(configs, settings);
        List.of(flowLoop, guardLoop, streamLoop, loop).forEach(parts::keep);
        settingsChanged = loop.coalescing(() -> {
            ports.followSettings();
            streams.followSettings();
        });
        // The updater would take an empty table for everybody having left, so the order matters.
        CompletableFuture.runAsync(() -> {
            guards.start();
            loops.start();
            classifiers.start();
            profiles.start();
            members.start(ports::serves);
            heardRouters.start(port -> ports.serves(port.physical()));
            routers.start();
            updater.start();
            pairs.start(loop);
            ports.start();
            proxy.start();
            reports.start();
            streams.followSettings();
            fwd.start(flowLoop);
        }, loop).join();

        MembershipManager manager = new MembershipManager(dispatcher, view, loop, ports, routers, loops, drops, fwd);
        parts.keep(dispatcher.serve(AdmitStream.class, updater::admit));
        parts.keep(dispatcher.serve(FindAudience.class, updater::audience));
        parts.keep(dispatcher.serve(ProfilePairs.ListDiscovered.class, pairs::discovered));
        parts.keep(dispatcher.serve(MembershipManager.ListMembers.class, call -> manager.here(updater.refusals())));
        parts.keep(dispatcher.serve(MembershipManager.ListPortFaults.class, call -> manager.faultsHere()));
        parts.publish(context, MembershipService.class, manager);
    }

    @Modified
    void modified(Map<String, ?> properties) {
        settings.update(properties);
        settingsChanged.run();
    }

    /** Memberships stay in the store, and their streams run on. */
    @Deactivate
    void deactivate() {
        parts.close();
    }
}
