package org.espalier.app.hosts.igmp;

import java.nio.ByteBuffer;
import org.onlab.packet.IpAddress;

/** The fields and sums that the packets share. Offsets count from the start of the buffer. */
final class Octets {
    static final int IGMP = 2;
    static final int ICMPV6 = 58;
    static final int PIM = 103;
    static final int HOP_BY_HOP = 0;
    static final int ROUTER_ALERT = 5;
    /** The bits of mantissa in an 8-bit and in a 16-bit time code. */
    static final int SHORT_CODE = 4;
    static final int LONG_CODE = 12;

    private Octets() {
    }

    static int u8(ByteBuffer bytes, int at) {
        return Byte.toUnsignedInt(bytes.get(at));
    }

    static int u16(ByteBuffer bytes, int at) {
        return Short.toUnsignedInt(bytes.getShort(at));
    }

    static IpAddress address(ByteBuffer bytes, int at, IpAddress.Version family) {
        byte[] octets = new byte[IpAddress.byteLength(family)];
        bytes.duplicate().position(at).get(octets);
        return IpAddress.valueOf(family, octets);
    }

    static ByteBuffer slice(ByteBuffer bytes, int from, int to) {
        return bytes.duplicate().limit(to).position(from).slice();
    }

    /** RFC 1071. It is zero for bytes that hold their own checksum. */
    static short checksum(ByteBuffer... parts) {
        long sum = 0;
        for (ByteBuffer part : parts) {
            for (int at = 0; at < part.limit(); at++) {
                sum += at % 2 == 0 ? u8(part, at) << Byte.SIZE : u8(part, at);
            }
        }
        while (sum > 0xffff) {
            sum = (sum & 0xffff) + (sum >> Short.SIZE);
        }
        return (short) ~sum;
    }

    /** Of an IGMP message, or of an MLD message with its pseudo-header. */
    static short checksum(IpAddress source, IpAddress destination, ByteBuffer message) {
        return checksum(source, destination, ICMPV6, message);
    }

    /** Of a message that has a pseudo-header only in IPv6. */
    static short checksum(IpAddress source, IpAddress destination, int protocol, ByteBuffer message) {
        return source.isIp4() ? checksum(message) : checksum(ByteBuffer.allocate(40).put(source.toOctets())
                .put(destination.toOctets()).putInt(message.limit()).putInt(protocol), message);
    }

    /** Section 4.1.1: a code with its top bit set is a floating-point number. */
    static int decodeTime(int code, int mantissaBits) {
        int implied = 1 << mantissaBits;
        return code < implied << 3 ? code : (code & implied - 1 | implied) << (code >> mantissaBits & 7) + 3;
    }

    /** Rounds down. */
    static int encodeTime(long time, int mantissaBits) {
        int implied = 1 << mantissaBits;
        if (time < implied << 3) {
            return (int) time;
        }
        int exponent = Long.SIZE - 1 - Long.numberOfLeadingZeros(time) - mantissaBits - 3;
        return implied << 3 | exponent << mantissaBits | (int) (time >> exponent + 3) & implied - 1;
    }
}
