package org.espalier.providers;

import com.google.common.primitives.Ints;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.onlab.packet.Ethernet;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cluster.ClusterMetadataService;
import org.onosproject.core.CoreService;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceProviderRegistry;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowRuleProviderRegistry;
import org.onosproject.net.group.GroupProviderRegistry;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.host.HostProviderRegistry;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkProviderRegistry;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketProviderRegistry;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.Provider;
import org.onosproject.net.provider.ProviderRegistry;
import org.onosproject.net.provider.ProviderService;
import org.onosproject.net.topology.TopologyService;
import org.onosproject.openflow.controller.OpenFlowController;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** Connects the six providers to ONOS's core, and disconnects them in the opposite order. */
@Component(immediate = true)
public final class Providers {
    private static final int PACKET_LISTENER_PRIORITY = 20;

    @Reference
    private OpenFlowController controller;
    @Reference
    private ComponentConfigService configs;
    @Reference
    private CoreService coreService;
    @Reference
    private ClusterMetadataService cluster;
    @Reference
    private DeviceService deviceService;
    @Reference
    private GroupService groupService;
    @Reference
    private HostService hostService;
    @Reference
    private PacketService packetService;
    @Reference
    private TopologyService topologyService;
    @Reference
    private DeviceProviderRegistry deviceRegistry;
    @Reference
    private FlowRuleProviderRegistry flowRegistry;
    @Reference
    private GroupProviderRegistry groupRegistry;
    @Reference
    private PacketProviderRegistry packetRegistry;
    @Reference
    private LinkProviderRegistry linkRegistry;
    @Reference
    private HostProviderRegistry hostRegistry;

    private final Deque<Runnable> undo = new ArrayDeque<>();

    private Flows flows;
    private Groups groups;

    @Activate
    void activate(Map<String, ?> properties) {
        configs.registerProperties(Providers.class);
        undo.push(() -> configs.unregisterProperties(Providers.class, false));

        Packets packets = new Packets(controller, in(packetRegistry));
        controller.addPacketListener(PACKET_LISTENER_PRIORITY, packets);
        undo.push(() -> controller.removePacketListener(packets));

        Links links = new Links(deviceService, packetService, cluster, in(linkRegistry));
        links.start();
        undo.push(links::stop);
        intercept(links, PacketProcessor.advisor(0), Ethernet.TYPE_LLDP, Ethernet.TYPE_BSN);

        Hosts hosts = new Hosts(hostService, deviceService, topologyService, packetService, in(hostRegistry));
        undo.push(hosts::stop);
        intercept(hosts, PacketProcessor.advisor(1), Ethernet.TYPE_ARP);

        flows = new Flows(controller, in(flowRegistry));
        groups = new Groups(controller, groupService, in(groupRegistry));
        configure(properties);
        listen(flows);
        listen(new Devices(controller, in(deviceRegistry)));
        listen(groups);
    }

    /** The settings have the names of the stock providers', and hold unless the system properties are given. */
    @Modified
    void configure(Map<String, ?> properties) {
        flows.pollEvery(interval("espalier.flowPollSeconds", properties.get("flowPollFrequency"),
                Flows.USUAL_POLL_SECONDS));
        groups.pollEvery(interval("espalier.groupPollSeconds", properties.get("groupPollInterval"),
                Groups.USUAL_POLL_SECONDS));
    }

    private static Duration interval(String systemProperty, Object setting, int usual) {
        int seconds = Optional.ofNullable(Ints.tryParse(String.valueOf(setting).trim())).filter(value -> value > 0)
                .orElse(usual);
        return Duration.ofSeconds(Integer.getInteger(systemProperty, seconds));
    }

    @Deactivate
    void deactivate() {
        while (!undo.isEmpty()) {
            undo.pop().run();
        }
    }

    private <P extends Provider, S extends ProviderService<P>> Function<P, S> in(ProviderRegistry<P, S> registry) {
        return provider -> {
            undo.push(() -> registry.unregister(provider));
            return registry.register(provider);
        };
    }

    private void listen(PollingProvider provider) {
        provider.listen();
        undo.push(provider::stopListening);
    }

    private <P extends PacketProcessor & DeviceListener> void intercept(P provider, int priority, short... ethTypes) {
        deviceService.addListener(provider);
        packetService.addProcessor(provider, priority);
        for (short ethType : ethTypes) {
            packetService.requestPackets(DefaultTrafficSelector.builder().matchEthType(ethType).build(),
                    PacketPriority.CONTROL, coreService.registerApplication("org.espalier.providers"));
        }
        undo.push(() -> {
            packetService.removeProcessor(provider);
            deviceService.removeListener(provider);
        });
    }
}
