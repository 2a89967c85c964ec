package org.espalier.app.hosts.igmp;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;

/** Frames as hosts send them. */
final class Frames {
    private Frames() {
    }

    static IpAddress ip(String text) {
        return IpAddress.valueOf(text);
    }

    static List<IpAddress> ips(String... texts) {
        return Arrays.stream(texts).map(Frames::ip).collect(Collectors.toList());
    }

    static Message read(byte[] frame) throws Malformed {
        return MessageReader.read(datagram(frame)).orElseThrow();
    }

    /** An IGMPv3 or MLDv2 report, with this many words of auxiliary data in each record. */
    static byte[] report(boolean mld, List<GroupRecord> records, int auxiliaryWords) {
        ByteBuffer message = ByteBuffer.allocate(1 << 16).put((byte) (mld ? 143 : 0x22)).put(new byte[5])
                .putShort((short) records.size());
        for (GroupRecord record : records) {
            message.put((byte) (record.type.ordinal() + 1)).put((byte) auxiliaryWords)
                    .putShort((short) record.sources.size()).put(record.group.toOctets());
            record.sources.forEach(source -> message.put(source.toOctets()));
            message.put(new byte[4 * auxiliaryWords]);
        }
        return around(mld, Arrays.copyOf(message.array(), message.position()));
    }

    /** With a tag of this type and control information. */
    static byte[] tagged(byte[] frame, int type, int control) {
        return ByteBuffer.allocate(frame.length + 4).put(frame, 0, 12).putShort((short) type).putShort((short) control)
                .put(frame, 12, frame.length - 12).array();
    }

    /** Puts sound headers round a PIM message, and fills in its checksum. */
    static byte[] pim(IpAddress from, byte[] message) {
        IpAddress to = ip(from.isIp4() ? "224.0.0.13" : "ff02::d");
        ByteBuffer body = ByteBuffer.wrap(message.clone());
        if (message.length >= 4) {
            body.putShort(2, (short) 0).putShort(2, Octets.checksum(from, to, Octets.PIM, body));
        }
        return FrameWriter.frame(MacAddress.ZERO, from, to, Octets.PIM, body).array();
    }

    static Datagram datagram(byte[] frame) {
        return Datagram.in(ByteBuffer.wrap(frame)).orElseThrow();
    }

    /** Puts sound headers round a message, and fills in its checksum. */
    static byte[] around(boolean mld, byte[] message) {
        return around(ip(mld ? "fe80::1" : "10.0.0.1"), message);
    }

    static byte[] around(IpAddress from, byte[] message) {
        boolean mld = from.isIp6();
        IpAddress to = ip(mld ? "ff02::16" : "224.0.0.22");
        ByteBuffer body = ByteBuffer.wrap(message.clone());
        if (message.length >= 4) {
            body.putShort(2, (short) 0).putShort(2, Octets.checksum(from, to, body));
        }
        ByteBuffer frame = ByteBuffer.allocate((mld ? 62 : 34) + message.length).put(new byte[12]);
        if (mld) {
            frame.putShort((short) 0x86dd).putInt(0x60000000).putShort((short) (8 + message.length)).putShort((short) 1)
                    .put(from.toOctets()).put(to.toOctets()).putLong(0x3a00000005020000L);
        } else {
            frame.putInt(0x08004500).putShort((short) (20 + message.length)).putInt(0).putInt(0x01020000)
                    .put(from.toOctets()).put(to.toOctets()).putShort(24, Octets.checksum(Octets.slice(frame, 14, 34)));
        }
        return frame.put(body).array();
    }
}
