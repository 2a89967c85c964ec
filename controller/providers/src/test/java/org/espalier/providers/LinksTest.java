package org.espalier.providers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.onlab.packet.ChassisId;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onlab.packet.ONOSLLDP;
import org.onosproject.cluster.ClusterMetadata;
import org.onosproject.cluster.ClusterMetadataService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DefaultDevice;
import org.onosproject.net.Device;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.link.LinkProviderService;
import org.onosproject.net.packet.DefaultInboundPacket;
import org.onosproject.net.packet.PacketContext;

class LinksTest {
    private static final Device DEVICE =
            new DefaultDevice(null, Fakes.DEVICE, Device.Type.SWITCH, "", "", "", "", new ChassisId(1));

    @Test
    @Timeout(600)
    void oneThreadTellsOnosOfLinksThatComeAndOfThoseThatGo() throws InterruptedException {
        BlockingQueue<Thread> callers = new LinkedBlockingQueue<>();
        // With no secret, a probe's age is not checked.
        ClusterMetadata cluster = new ClusterMetadata("lab", null, Set.of(), Set.of(), null);
        Links links = new Links(Fakes.fake(DeviceService.class, (proxy, method, arguments) -> false), null,
                Fakes.fake(ClusterMetadataService.class, (proxy, method, arguments) -> cluster),
                provider -> Fakes.fake(LinkProviderService.class,
                        (proxy, method, arguments) -> callers.add(Thread.currentThread())));
        try {
            links.process(probe());
            links.event(new DeviceEvent(DeviceEvent.Type.DEVICE_AVAILABILITY_CHANGED, DEVICE));

            assertThat(callers.take()).isSameAs(callers.take());
        } finally {
            links.stop();
        }
    }

    private static PacketContext probe() {
        Ethernet frame = new Ethernet().setEtherType(Ethernet.TYPE_LLDP).setSourceMACAddress(MacAddress.ONOS)
                .setDestinationMACAddress(MacAddress.ONOS_LLDP);
        frame.setPayload(ONOSLLDP.onosSecureLLDP(DEVICE.id().toString(), DEVICE.chassisId(), 1, null));
        DefaultInboundPacket packet = new DefaultInboundPacket(new ConnectPoint(DEVICE.id(), PortNumber.portNumber(2)),
                frame, ByteBuffer.wrap(frame.serialize()));
        return Fakes.fake(PacketContext.class,
                (proxy, method, arguments) -> method.getName().equals("inPacket") ? packet : false);
    }
}
