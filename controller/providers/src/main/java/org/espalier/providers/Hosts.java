package org.espalier.providers;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.HostLocation;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.host.DefaultHostDescription;
import org.onosproject.net.host.HostDescription;
import org.onosproject.net.host.HostProvider;
import org.onosproject.net.host.HostProviderService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.net.topology.TopologyService;

/** Locates hosts by the packets that reach the controller, and learns their addresses from ARP and NDP. */
final class Hosts extends AbstractProvider implements HostProvider, PacketProcessor, DeviceListener {
    private final HostService hosts;
    private final DeviceService devices;
    private final TopologyService topology;
    private final PacketService packets;
    private final HostProviderService core;
    private final Periodic thread = new Periodic("hosts");

    Hosts(HostService hosts, DeviceService devices, TopologyService topology, PacketService packets,
          Function<HostProvider, HostProviderService> register) {
        super(new ProviderId("of", "org.espalier.providers"));
        this.hosts = hosts;
        this.devices = devices;
        this.topology = topology;
        this.packets = packets;
        core = register.apply(this);
    }

    void stop() {
        thread.stop();
    }

    @Override
    public void process(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        ConnectPoint port = context.inPacket().receivedFrom();
        if (frame == null || !isFromHost(frame) || port.port().isLogical()
                || topology.isInfrastructure(topology.currentTopology(), port)) {
            return;
        }
        VlanId vlan = VlanId.vlanId(frame.getVlanID());
        HostDescription host = new DefaultHostDescription(frame.getSourceMAC(), vlan,
                new HostLocation(port, System.currentTimeMillis()),
                claimedAddress(frame).filter(address -> !address.isZero()).map(Set::of).orElse(Set.of()));
        thread.once(() -> core.hostDetected(HostId.hostId(frame.getSourceMAC(), vlan), host, false));
    }

    @Override
    public void triggerProbe(Host host) {
        TrafficTreatment toHost = DefaultTrafficTreatment.builder().setOutput(host.location().port()).build();
        host.ipAddresses().stream().filter(IpAddress::isIp4)
                .map(address -> ARP.buildArpRequest(MacAddress.ONOS.toBytes(), Ip4Address.ZERO.toOctets(),
                        address.toOctets(), host.vlan().toShort()))
                .forEach(request -> packets.emit(new DefaultOutboundPacket(host.location().deviceId(), toHost,
                        ByteBuffer.wrap(request.serialize()))));
    }

    @Override
    public boolean isRelevant(DeviceEvent event) {
        return event.type() != DeviceEvent.Type.PORT_STATS_UPDATED;
    }

    @Override
    public void event(DeviceEvent event) {
        thread.once(() -> {
            DeviceId device = event.subject().id();
            if (!devices.isAvailable(device)) {
                hosts.getConnectedHosts(device).forEach(this::unlocate);
            } else if (event.port() != null && !event.port().isEnabled()) {
                hosts.getConnectedHosts(new ConnectPoint(device, event.port().number())).forEach(this::unlocate);
            }
        });
    }

    private void unlocate(Host host) {
        core.removeLocationFromHost(host.id(), host.location());
    }

    private static boolean isFromHost(Ethernet frame) {
        IPacket payload = frame.getPayload();
        return !frame.getSourceMAC().isMulticast() && !frame.getSourceMAC().isBroadcast()
                && (payload instanceof ARP || payload instanceof IPv4 || payload instanceof IPv6);
    }

    /** The source of any other packet may lie behind a router, so it says nothing of the host's own address. */
    private static Optional<IpAddress> claimedAddress(Ethernet frame) {
        IPacket payload = frame.getPayload();
        if (payload instanceof ARP) {
            return Optional.of(Ip4Address.valueOf(((ARP) payload).getSenderProtocolAddress()));
        }
        if (payload instanceof IPv6 && payload.getPayload() instanceof ICMP6) {
            byte type = ((ICMP6) payload.getPayload()).getIcmpType();
            if (type == ICMP6.NEIGHBOR_SOLICITATION || type == ICMP6.NEIGHBOR_ADVERTISEMENT) {
                return Optional.of(Ip6Address.valueOf(((IPv6) payload).getSourceAddress()));
            }
        }
        return Optional.empty();
    }
}
