package org.espalier.providers;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onlab.packet.ONOSLLDP;
import org.onosproject.cluster.ClusterMetadataService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.LinkKey;
import org.onosproject.net.MastershipRole;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.link.DefaultLinkDescription;
import org.onosproject.net.link.LinkProvider;
import org.onosproject.net.link.LinkProviderService;
import org.onosproject.net.link.ProbedLinkProvider;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;

/**
 * Finds links with ONOS's signed LLDP probes, sent when a port comes up and every three seconds. A link is gone when
 * one of its ports or switches is, or when no probe has crossed it for ten seconds. A bridge in between takes LLDP for
 * itself, so each probe is also broadcast as BDDP, which finds indirect links.
 */
final class Links extends AbstractProvider implements LinkProvider, PacketProcessor, DeviceListener {
    private static final Duration PROBE_INTERVAL = Duration.ofSeconds(3);
    private static final Duration STALE_AGE = Duration.ofSeconds(10);
    private static final Duration MAX_PROBE_AGE = Duration.ofSeconds(1);

    private final DeviceService devices;
    private final PacketService packets;
    private final ClusterMetadataService cluster;
    private final LinkProviderService core;
    private final Periodic thread = new Periodic("links");
    private final Map<LinkKey, Long> lastHeardNanos = new ConcurrentHashMap<>();

    Links(DeviceService devices, PacketService packets, ClusterMetadataService cluster,
          Function<LinkProvider, LinkProviderService> register) {
        super(new ProviderId("lldp", "org.espalier.providers"));
        this.devices = devices;
        this.packets = packets;
        this.cluster = cluster;
        core = register.apply(this);
    }

    void start() {
        thread.every(PROBE_INTERVAL, () -> {
            devices.getAvailableDevices().forEach(this::probeAllPorts);
            forgetStaleLinks();
        });
    }

    void stop() {
        thread.stop();
    }

    @Override
    public boolean isRelevant(DeviceEvent event) {
        return event.type() != DeviceEvent.Type.PORT_STATS_UPDATED;
    }

    @Override
    public void event(DeviceEvent event) {
        thread.once(() -> {
            Device device = event.subject();
            if (event.port() == null) {
                if (devices.isAvailable(device.id())) {
                    probeAllPorts(device);
                } else {
                    core.linksVanished(device.id());
                }
            } else if (event.port().isEnabled() && event.type() != DeviceEvent.Type.PORT_REMOVED) {
                probe(device, event.port());
            } else {
                core.linksVanished(new ConnectPoint(device.id(), event.port().number()));
            }
        });
    }

    @Override
    public void process(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        if (context.isHandled() || frame == null
                || frame.getEtherType() != Ethernet.TYPE_LLDP && frame.getEtherType() != Ethernet.TYPE_BSN) {
            return;
        }
        ONOSLLDP probe = ONOSLLDP.parseONOSLLDP(frame);
        if (probe == null || !ONOSLLDP.verify(probe, secret(), MAX_PROBE_AGE.toMillis())) {
            return;
        }
        context.block();
        LinkKey link = LinkKey.linkKey(
                new ConnectPoint(DeviceId.deviceId(probe.getDeviceString()), PortNumber.portNumber(probe.getPort())),
                context.inPacket().receivedFrom());
        lastHeardNanos.put(link, System.nanoTime());
        Link.Type type = frame.getEtherType() == Ethernet.TYPE_LLDP ? Link.Type.DIRECT : Link.Type.INDIRECT;
        // ONOS's store loses a link for good if one thread detects it while another removes it.
        thread.once(() -> core.linkDetected(new DefaultLinkDescription(link.src(), link.dst(), type)));
    }

    private void probeAllPorts(Device device) {
        devices.getPorts(device.id()).forEach(port -> probe(device, port));
    }

    private void probe(Device device, Port port) {
        if (port.isEnabled() && !port.number().isLogical() && isMaster(device.id())) {
            probe(device, port, Ethernet.TYPE_LLDP, MacAddress.ONOS_LLDP);
            probe(device, port, Ethernet.TYPE_BSN, MacAddress.BROADCAST);
        }
    }

    private void probe(Device device, Port port, short type, MacAddress destination) {
        Ethernet frame = new Ethernet()
                .setEtherType(type)
                .setDestinationMACAddress(destination)
                .setSourceMACAddress(ProbedLinkProvider.fingerprintMac(cluster.getClusterMetadata()))
                .setPad(true);
        frame.setPayload(ONOSLLDP.onosSecureLLDP(device.id().toString(), device.chassisId(),
                (int) port.number().toLong(), secret()));
        packets.emit(new DefaultOutboundPacket(device.id(),
                DefaultTrafficTreatment.builder().setOutput(port.number()).build(),
                ByteBuffer.wrap(frame.serialize())));
    }

    private void forgetStaleLinks() {
        // Only a switch's master hears its probes. Were the switch to come back to this node, the time would mislead.
        lastHeardNanos.keySet().removeIf(link -> !isMaster(link.dst().deviceId()));
        lastHeardNanos.forEach((link, heard) -> {
            if (System.nanoTime() - heard > STALE_AGE.toNanos() && lastHeardNanos.remove(link, heard)) {
                core.linkVanished(new DefaultLinkDescription(link.src(), link.dst(), Link.Type.DIRECT));
            }
        });
    }

    private boolean isMaster(DeviceId device) {
        return devices.getRole(device) == MastershipRole.MASTER;
    }

    private String secret() {
        return cluster.getClusterMetadata().getClusterSecret();
    }
}
