package org.espalier.app.model.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.Assertions;
import org.espalier.api.ChannelId;
import org.espalier.api.Json;
import org.espalier.app.model.Addresses;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Interest;
import org.espalier.app.model.Origin;
import org.espalier.app.model.Pair;
import org.espalier.app.model.SourceFilter;
import org.espalier.app.model.Standby;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.layout.Bypass;
import org.espalier.routing.layout.Installation;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;

/** Whatever is stored reads back as itself, and whatever else is in a map is merely unreadable. */
class RoundTripTest {
    private static final Link LINK = new Link(Port.parse("of:a/3"), Port.parse("of:b/3"));
    private static final Link OTHER = new Link(Port.parse("of:a/4"), Port.parse("of:b/4"));

    @Property(tries = 2000, seed = "1")
    void aChannelThatIsAcceptedReadsBack(@ForAll long seed) {
        Random random = new Random(seed);
        boolean isIp4 = random.nextInt(4) == 0;
        IpAddress source = address(random, isIp4);
        IpAddress group = address(random, isIp4);
        ChannelId own;
        try {
            own = ChannelId.of(source, group);
        } catch (Refusal refused) {
            assertThat(source.isMulticast() || source.isZero() || Addresses.isMapped(source)
                    || Addresses.isMapped(group)).isTrue();
            return;
        }
        boolean isShared = random.nextBoolean();
        Port ingress = new Port("of:a", 1, List.of(Port.UNTAGGED, 0, 1, 4094).get(random.nextInt(4)));
        Port receiver = new Port("of:b", 1 + random.nextInt(2), List.of(Port.UNTAGGED, 100).get(random.nextInt(2)));
        Standby standby = random.nextBoolean() ? null
                : new Standby(new Port("of:b", 9), random.nextBoolean() ? null : "it was asked for");
        Planner planner = new Planner(Network.builder().addCable(LINK).addCable(OTHER)
                .secondTable(random.nextBoolean() ? "of:a" : "of:b").build());
        Interest interest = Interest.NONE.withMembership(new SourceFilter(random.nextBoolean(), Set.of(source)));
        Channel channel = new Channel(isShared ? ChannelId.anySource(group) : own, random.nextBoolean(),
                isShared ? Origin.senders(Map.of(source, ingress)) : Origin.source(ingress, null).with(standby),
                Map.of(), new Plan("of:a", ChannelOptions.DEFAULTS)).with(receiver, interest, planner);
        Layout layout = channel.layout(planner);
        Set<Match> ingresses = new HashSet<>();
        layout.senders().forEach(sender -> ingresses.addAll(sender.matches()));
        ingresses.add(Match.ingress(receiver, source.toString()));
        String text = new ChannelRecord(channel, random.nextBoolean(), new Installation(layout, 3, 10_004),
                new Remains(random.nextInt(9990), List.of(3, random.nextInt(9990)), ingresses, List.of(OTHER)))
                .toJson();

        ChannelRecord read = ChannelRecord.parse(channel.id().toString(), text);

        assertThat(ChannelRecord.idOf(channel.id().toString())).contains(channel.id());
        assertThat(read.channel().origin().senders()).isEqualTo(channel.origin().senders());
        assertThat(read.channel().origin().standby()).usingRecursiveComparison()
                .isEqualTo(channel.origin().standby());
        assertThat(read.channel().interests()).isEqualTo(channel.interests());
        assertThat(read.remains().ingresses()).isEqualTo(ingresses);
        assertThat(read.remains().links()).containsExactly(OTHER);
        assertThat(read.toJson()).isEqualTo(text);

        MemberRecord member = new MemberRecord(receiver, group, interest.membership().orElseThrow());
        assertThat(MemberRecord.parse(member.key(), member.toJson())).usingRecursiveComparison()
                .withEqualsForType(Object::equals, IpAddress.class)
                .withEqualsForType(Object::equals, SourceFilter.class)
                .isEqualTo(member);
        BookingRecord booking = BookingRecord.EMPTY.with(channel.id().toString(), 1 + random.nextInt(1_000_000));
        assertThat(BookingRecord.parse("of:a/3", booking.toJson()).of(channel.id().toString()))
                .isEqualTo(booking.total());
    }

    @Property(tries = 2000, seed = "2")
    void damageIsNeverAnythingButUnreadable(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Bypass bypass = new Bypass(3000, LINK, Route.at("of:a").then(OTHER), true);
        assertThat(BypassRecord.parse("3000", new BypassRecord(bypass, Set.of("n")).toJson()).bypass())
                .isEqualTo(bypass);

        survives(ChannelRecord::parse, "10.0.0.1 232.1.1.1",
                Files.readString(Path.of("src/test/resources/format-1/channel.json")), random);
        survives(BypassRecord::parse, "3000", new BypassRecord(bypass, Set.of("n")).toJson(), random);
        survives(DrainRecord::parse, LINK.toString(), DrainRecord.toJson(), random);
        Pair pair = new Pair(ChannelId.parse("10.0.0.1 232.1.1.1"), ChannelId.parse("2001:db8::1 ff3e::1"),
                random.nextBoolean() ? Pair.ANY_SKEW : random.nextInt(1_000_000),
                List.of(List.of(LINK.src(), LINK.dst().onVlan(7))), random.nextBoolean());
        assertThat(Json.of(PairRecord.parse(pair.second().toString(), PairRecord.toJson(pair))))
                .isEqualTo(Json.of(pair));
        survives(PairRecord::parse, pair.second().toString(), PairRecord.toJson(pair), random);
        survives(BookingRecord::parse, "of:a/3", BookingRecord.EMPTY.with("* ff0e::1", 5).toJson(), random);
        survives(MemberRecord::parse, "ff0e::1 of:a/1",
                new MemberRecord(LINK.src(), IpAddress.valueOf("ff0e::1"), SourceFilter.ALL).toJson(), random);
    }

    private static void survives(BiConsumer<String, String> parser, String key, String text, Random random) {
        Throwable thrown = Assertions.catchThrowable(() ->
                parser.accept(random.nextInt(4) == 0 ? damaged(key, random) : key, damaged(text, random)));
        assertThat(thrown == null || thrown instanceof UnreadableRecord).as("%s", thrown).isTrue();
    }

    private static String damaged(String text, Random random) {
        int at = random.nextInt(text.length());
        return text.substring(0, at) + List.of("", "x", "9", "\"", "[", "null").get(random.nextInt(6))
                + text.substring(Math.min(text.length(), at + random.nextInt(4)));
    }

    /** Mostly zeros and ones, which is where the odd forms are. */
    private static IpAddress address(Random random, boolean isIp4) {
        byte[] octets = new byte[isIp4 ? 4 : 16];
        int from = random.nextBoolean() || isIp4 ? 0 : 10;
        for (int i = from; i < octets.length; i++) {
            octets[i] = (byte) (random.nextBoolean() ? 0xff : random.nextInt(2) * random.nextInt(256));
        }
        return IpAddress.valueOf(isIp4 ? IpAddress.Version.INET : IpAddress.Version.INET6, octets);
    }
}
