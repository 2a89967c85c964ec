package org.espalier.providers;

import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.Icmpv6TypeCriterion;
import org.onosproject.net.flow.criteria.MetadataCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.IPAddress;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IPv4AddressWithMask;
import org.projectfloodlight.openflow.types.IPv6Address;
import org.projectfloodlight.openflow.types.IPv6AddressWithMask;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.Masked;
import org.projectfloodlight.openflow.types.OFMetadata;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.U8;

/** Translates selectors to OpenFlow matches and back. ONOS's audit needs the round trip to be exact. */
final class Matches {
    private Matches() {
    }

    static Match encode(TrafficSelector selector) {
        Match.Builder match = Wire.OF13.buildMatch();
        selector.criteria().forEach(criterion -> encode(criterion, match));
        return match.build();
    }

    static TrafficSelector decode(Match match) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
        match.getMatchFields().forEach(field -> selector.add(decode(field, match)));
        return selector.build();
    }

    private static Match.Builder encode(Criterion criterion, Match.Builder match) {
        switch (criterion.type()) {
            case IN_PORT:
                return match.setExact(MatchField.IN_PORT, Wire.port(((PortCriterion) criterion).port()));
            case METADATA:
                return match.setExact(MatchField.METADATA,
                        OFMetadata.ofRaw(((MetadataCriterion) criterion).metadata()));
            case ETH_SRC:
                return match.setExact(MatchField.ETH_SRC, Wire.mac(((EthCriterion) criterion).mac()));
            case ETH_DST:
                return match.setExact(MatchField.ETH_DST, Wire.mac(((EthCriterion) criterion).mac()));
            case ETH_SRC_MASKED:
                return match.setMasked(MatchField.ETH_SRC, Wire.mac(((EthCriterion) criterion).mac()),
                        Wire.mac(((EthCriterion) criterion).mask()));
            case ETH_DST_MASKED:
                return match.setMasked(MatchField.ETH_DST, Wire.mac(((EthCriterion) criterion).mac()),
                        Wire.mac(((EthCriterion) criterion).mask()));
            case ETH_TYPE:
                return match.setExact(MatchField.ETH_TYPE, Wire.ethType(((EthTypeCriterion) criterion).ethType()));
            case VLAN_VID:
                return encodeVlan(((VlanIdCriterion) criterion).vlanId(), match);
            case IPV4_SRC:
                return match.setMasked(MatchField.IPV4_SRC, ip4(((IPCriterion) criterion).ip()));
            case IPV4_DST:
                return match.setMasked(MatchField.IPV4_DST, ip4(((IPCriterion) criterion).ip()));
            case IPV6_SRC:
                return match.setMasked(MatchField.IPV6_SRC, ip6(((IPCriterion) criterion).ip()));
            case IPV6_DST:
                return match.setMasked(MatchField.IPV6_DST, ip6(((IPCriterion) criterion).ip()));
            case IP_PROTO:
                return match.setExact(MatchField.IP_PROTO, IpProtocol.of(((IPProtocolCriterion) criterion).protocol()));
            case UDP_DST:
                return match.setExact(MatchField.UDP_DST,
                        TransportPort.of(((UdpPortCriterion) criterion).udpPort().toInt()));
            case ICMPV6_TYPE:
                return match.setExact(MatchField.ICMPV6_TYPE, U8.of(((Icmpv6TypeCriterion) criterion).icmpv6Type()));
            default:
                throw Wire.unsupported(criterion);
        }
    }

    private static Criterion decode(MatchField<?> field, Match match) {
        switch (field.id) {
            case IN_PORT:
                return Criteria.matchInPort(Wire.port(match.get(MatchField.IN_PORT)));
            case METADATA:
                if (!match.isExact(field)) {
                    throw Wire.unsupported("masked metadata");
                }
                return Criteria.matchMetadata(match.get(MatchField.METADATA).getValue().getValue());
            case ETH_SRC:
                return match.isExact(field) ? Criteria.matchEthSrc(Wire.mac(match.get(MatchField.ETH_SRC)))
                        : Criteria.matchEthSrcMasked(Wire.mac(match.getMasked(MatchField.ETH_SRC).getValue()),
                                Wire.mac(match.getMasked(MatchField.ETH_SRC).getMask()));
            case ETH_DST:
                return match.isExact(field) ? Criteria.matchEthDst(Wire.mac(match.get(MatchField.ETH_DST)))
                        : Criteria.matchEthDstMasked(Wire.mac(match.getMasked(MatchField.ETH_DST).getValue()),
                                Wire.mac(match.getMasked(MatchField.ETH_DST).getMask()));
            case ETH_TYPE:
                return Criteria.matchEthType(match.get(MatchField.ETH_TYPE).getValue());
            case VLAN_VID:
                return Criteria.matchVlanId(decodeVlan(match));
            case IPV4_SRC:
                return Criteria.matchIPSrc(prefix(MatchField.IPV4_SRC, match));
            case IPV4_DST:
                return Criteria.matchIPDst(prefix(MatchField.IPV4_DST, match));
            case IPV6_SRC:
                return Criteria.matchIPv6Src(prefix(MatchField.IPV6_SRC, match));
            case IPV6_DST:
                return Criteria.matchIPv6Dst(prefix(MatchField.IPV6_DST, match));
            case IP_PROTO:
                return Criteria.matchIPProtocol(match.get(MatchField.IP_PROTO).getIpProtocolNumber());
            case UDP_DST:
                return Criteria.matchUdpDst(TpPort.tpPort(match.get(MatchField.UDP_DST).getPort()));
            case ICMPV6_TYPE:
                return Criteria.matchIcmpv6Type(match.get(MatchField.ICMPV6_TYPE).getValue());
            default:
                throw Wire.unsupported(field.getName());
        }
    }

    private static Match.Builder encodeVlan(VlanId vlan, Match.Builder match) {
        if (vlan.equals(VlanId.ANY)) {
            return match.setMasked(MatchField.VLAN_VID, OFVlanVidMatch.PRESENT, OFVlanVidMatch.PRESENT);
        }
        return match.setExact(MatchField.VLAN_VID,
                vlan.equals(VlanId.NONE) ? OFVlanVidMatch.UNTAGGED : OFVlanVidMatch.ofVlan(vlan.toShort()));
    }

    private static VlanId decodeVlan(Match match) {
        if (!match.isExact(MatchField.VLAN_VID)) {
            return VlanId.ANY;
        }
        OFVlanVidMatch vlan = match.get(MatchField.VLAN_VID);
        return vlan.isPresentBitSet() ? VlanId.vlanId(vlan.getVlan()) : VlanId.NONE;
    }

    private static IPv4AddressWithMask ip4(IpPrefix prefix) {
        return IPv4Address.of(prefix.address().toOctets()).withMaskOfLength(prefix.prefixLength());
    }

    private static IPv6AddressWithMask ip6(IpPrefix prefix) {
        return IPv6Address.of(prefix.address().toOctets()).withMaskOfLength(prefix.prefixLength());
    }

    private static IpAddress address(IPAddress<?> address) {
        return IpAddress.valueOf(address instanceof IPv4Address ? IpAddress.Version.INET : IpAddress.Version.INET6,
                address.getBytes());
    }

    private static <A extends IPAddress<A>> IpPrefix prefix(MatchField<A> field, Match match) {
        if (match.isExact(field)) {
            return address(match.get(field)).toIpPrefix();
        }
        Masked<A> masked = match.getMasked(field);
        if (!masked.getMask().isCidrMask()) {
            throw Wire.unsupported(masked);
        }
        return IpPrefix.valueOf(address(masked.getValue()), masked.getMask().asCidrMaskLength());
    }
}
