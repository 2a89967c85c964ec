package org.espalier.app.onos.switches;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;

/** The frame that one node sends over one link. It is multicast, as streams are, so that a bridge treats it alike. */
final class Probe {
    /** IEEE 802's first local experimental type. Others may use it too, so a name follows it. */
    static final short ETHER_TYPE = (short) 0x88b5;
    private static final String NAME = "espalier-probe-1";
    private static final byte[] DESTINATION = {0x03, (byte) 0xe5, 0, 0, 0, 0};
    /** Locally administered, and unlike any mark. */
    private static final short SOURCE_PREFIX = 0x06e5;
    private static final int ADDRESS_BYTES = 12;

    final String node;
    final Link link;
    final long number;

    Probe(String node, Link link, long number) {
        this.node = node;
        this.link = link;
        this.number = number;
    }

    /** Empty for any other frame. */
    static Optional<Probe> in(ByteBuffer frame) {
        byte[] bytes = new byte[frame.limit()];
        frame.duplicate().rewind().get(bytes);
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            in.skipBytes(ADDRESS_BYTES);
            return in.readShort() != ETHER_TYPE || !in.readUTF().equals(NAME) ? Optional.empty()
                    : Optional.of(new Probe(in.readUTF(), new Link(readPort(in), readPort(in)), in.readLong()));
        } catch (IOException malformed) {
            return Optional.empty();
        }
    }

    byte[] toFrame() {
        ByteArrayDataOutput out = ByteStreams.newDataOutput();
        out.write(DESTINATION);
        // Each port has an address of its own, or a bridge in between would see one host move to and fro.
        out.writeShort(SOURCE_PREFIX);
        out.writeInt(link.src().hashCode());
        out.writeShort(ETHER_TYPE);
        out.writeUTF(NAME);
        out.writeUTF(node);
        writePort(out, link.src());
        writePort(out, link.dst());
        out.writeLong(number);
        return out.toByteArray();
    }

    private static Port readPort(DataInputStream in) throws IOException {
        return new Port(in.readUTF(), in.readLong());
    }

    private static void writePort(ByteArrayDataOutput out, Port port) {
        out.writeUTF(port.switchId());
        out.writeLong(port.number());
    }
}
