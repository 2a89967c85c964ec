package org.espalier.app.hosts.profiles;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.net.InetAddresses;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.espalier.app.engine.request.GroupRules;
import org.espalier.app.model.OptionsJson;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;

/** The profiles of all ranges. A group has that of the narrowest range that holds it. Immutable. */
public final class Profiles {
    public static final Profiles NONE = new Profiles(Map.of());

    private static final int MOST_ITEMS = 1000;
    private static final int MOST_SOURCES = 1024;
    private static final List<String> FIELDS = List.of("options", "core", "maxSources", "forbidden", "forbiddenSources",
            "forbiddenPorts", "sources", "multicastVlan", "pairWith");
    private static final Pattern PREFIX = Pattern.compile("([0-9a-fA-F:.]+)(?:/(\\d{1,3}))?");
    private static final List<IpPrefix> MULTICAST =
            List.of(IpPrefix.IPV4_MULTICAST_PREFIX, IpPrefix.IPV6_MULTICAST_PREFIX);

    private final Map<IpPrefix, Profile> byRange;
    private final List<IpPrefix> narrowestFirst;

    private Profiles(Map<IpPrefix, Profile> byRange) {
        this.byRange = byRange;
        narrowestFirst = new ArrayList<>(byRange.keySet());
        narrowestFirst.sort(Comparator.comparing(IpPrefix::prefixLength).reversed());
    }

    /** Reads an object with a field for each range. Throws a {@link Refusal} that names the range and its fault. */
    public static Profiles parse(JsonNode json) {
        require(json.size() <= MOST_ITEMS, "the profiles", "at most " + MOST_ITEMS, json.size());
        Map<IpPrefix, Profile> byRange = new HashMap<>();
        json.fields().forEachRemaining(field -> {
            IpPrefix range = prefix("a range", field.getKey());
            require(MULTICAST.stream().anyMatch(all -> all.contains(range)), "a range", "multicast", range);
            try {
                if (byRange.putIfAbsent(range, profile(range, field.getValue())) != null) {
                    throw new Refusal("it is given twice");
                }
            } catch (Refusal e) {
                throw new Refusal("range %s: %s", range, e.getMessage());
            }
        });
        return new Profiles(byRange);
    }

    public Profile of(IpAddress group) {
        Optional<IpPrefix> range = narrowestFirst.stream().filter(each -> each.contains(group)).findFirst();
        if (GroupRules.isLinkLocal(group)) {
            return range.filter(Profiles::isOfLinkScope).map(byRange::get).orElse(Profile.OFF);
        }
        return range.map(byRange::get).orElse(Profile.DEFAULT);
    }

    /** The group whose channels this one's are to be paired with. */
    public Optional<IpAddress> partnerOf(IpAddress group) {
        return of(group).pairWith().map(range -> atSamePlace(group, range));
    }

    /** The groups that have this one for their partner. */
    public List<IpAddress> partneredWith(IpAddress group) {
        return byRange.keySet().stream()
                .filter(range -> byRange.get(range).pairWith().filter(other -> other.contains(group)).isPresent())
                .map(range -> atSamePlace(group, range)).filter(first -> partnerOf(first).equals(Optional.of(group)))
                .distinct().collect(Collectors.toList());
    }

    private static IpAddress atSamePlace(IpAddress group, IpPrefix range) {
        byte[] octets = group.toOctets();
        byte[] mask = IpAddress.makeMaskPrefix(range.version(), range.prefixLength()).toOctets();
        byte[] start = range.address().toOctets();
        for (int at = 0; at < octets.length; at++) {
            octets[at] = (byte) (octets[at] & ~mask[at] | start[at]);
        }
        return IpAddress.valueOf(range.version(), octets);
    }

    /** Given that it holds a link-local group: whether it holds no wider one, nor one that stays within a host. */
    private static boolean isOfLinkScope(IpPrefix range) {
        return range.isIp4() ? range.prefixLength() >= 24
                : range.prefixLength() >= 16 && (range.address().toOctets()[1] & 0xf) == 2;
    }

    private static Profile profile(IpPrefix range, JsonNode entry) {
        require(entry.isObject(), "its profile", "an object", entry);
        entry.fieldNames().forEachRemaining(field ->
                require(FIELDS.contains(field), "a field", "one of " + String.join(", ", FIELDS), field));
        JsonNode core = entry.get("core");
        require(core == null || core.asText().matches(PortText.SWITCH), "core",
                "a switch's id, such as of:0000000000000001", core);
        JsonNode most = entry.get("maxSources");
        require(most == null || most.isInt() && most.intValue() >= 1 && most.intValue() <= MOST_SOURCES, "maxSources",
                "from 1 to " + MOST_SOURCES, most);
        JsonNode forbidden = entry.path("forbidden");
        require(forbidden.isMissingNode() || forbidden.isBoolean(), "forbidden", "true or false", forbidden);
        Set<Port> ports = new HashSet<>(list("forbiddenPorts", entry.path("forbiddenPorts"), Profiles::port));
        List<IpPrefix> sources = list("forbiddenSources", entry.path("forbiddenSources"),
                item -> prefix("a forbidden source", item.asText()));
        return new Profile(options(entry.path("options")), core == null ? null : id(core),
                most == null ? null : most.intValue(), forbidden.booleanValue(), sources, ports,
                list("sources", entry.path("sources"), item -> source(range, item.asText())),
                vlan(entry.get("multicastVlan")), partner(range, entry));
    }

    private static IpPrefix partner(IpPrefix range, JsonNode entry) {
        if (!entry.has("pairWith")) {
            return null;
        }
        IpPrefix partner = prefix("pairWith", entry.get("pairWith").asText());
        require(partner.version() == range.version() && partner.prefixLength() == range.prefixLength()
                && partner.address().isMulticast() && !partner.equals(range), "pairWith",
                "another multicast range of the same size", partner);
        if (entry.has("core")) {
            throw new Refusal("a shared tree cannot be one of a pair");
        }
        return partner;
    }

    private static Integer vlan(JsonNode json) {
        require(json == null || json.isInt() && json.intValue() >= 0 && json.intValue() <= Port.HIGHEST_VLAN,
                "multicastVlan", "from 1 to " + Port.HIGHEST_VLAN + ", or 0 for untagged", json);
        return json == null ? null : json.intValue();
    }

    private static IpAddress source(IpPrefix range, String text) {
        IpPrefix prefix = prefix("a source", text);
        IpAddress source = prefix.address();
        require(prefix.equals(source.toIpPrefix()) && source.version() == range.version() && !source.isMulticast()
                && !source.isZero(), "a source", "one unicast address of the range's IP version", text);
        return source;
    }

    private static ChannelOptions options(JsonNode json) {
        require(json.isMissingNode() || json.isObject(), "options", "an object", json);
        ChannelOptions options = OptionsJson.read(json);
        if (options.name().isPresent()) {
            throw new Refusal("a name is for one channel, not for groups");
        }
        if (options.unicast()) {
            throw new Refusal("unicast and multipath are not for groups");
        }
        return options;
    }

    private static IpPrefix prefix(String what, String text) {
        Matcher parts = PREFIX.matcher(text);
        require(parts.matches() && InetAddresses.isInetAddress(parts.group(1)), what, "an address or a prefix", text);
        IpAddress address = IpAddress.valueOf(parts.group(1));
        int bits = Byte.SIZE * IpAddress.byteLength(address.version());
        int length = parts.group(2) == null ? bits : Integer.parseInt(parts.group(2));
        require(length <= bits, what, "at most " + bits + " bits long", text);
        return IpPrefix.valueOf(address, length);
    }

    private static Port port(JsonNode json) {
        Optional<Port> port = PortText.read(json.asText());
        require(port.isPresent(), "a forbidden port", "like of:0000000000000001/3", json);
        return port.get();
    }

    private static String id(JsonNode json) {
        return json.asText().toLowerCase(Locale.ROOT).intern();
    }

    private static <T> List<T> list(String what, JsonNode json, Function<JsonNode, T> item) {
        require(json.isMissingNode() || json.isArray(), what, "a list", json);
        require(json.size() <= MOST_ITEMS, what, "at most " + MOST_ITEMS, json.size());
        List<T> items = new ArrayList<>();
        json.forEach(each -> items.add(item.apply(each)));
        return items;
    }

    private static void require(boolean sound, String what, String expected, Object found) {
        if (!sound) {
            throw new Refusal("%s must be %s, not %.80s", what, expected, found);
        }
    }
}
