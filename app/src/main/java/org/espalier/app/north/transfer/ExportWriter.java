package org.espalier.app.north.transfer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.Json;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Interest;
import org.espalier.app.model.Pair;
import org.espalier.app.model.Routes;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Receiver;
import org.onosproject.net.HostId;

/** Writes what was asked of channels, in the format that {@link ExportReader} reads. */
final class ExportWriter {
    static final int FORMAT = 1;

    private ExportWriter() {
    }

    /** {@code unreadable} has the stored records that this release cannot read: a backup must not hide its gaps. */
    static JsonNode write(Collection<Channel> channels, Collection<Pair> pairs, Collection<ChannelId> unreadable) {
        ObjectNode export = JsonNodeFactory.instance.objectNode().put("format", FORMAT);
        ArrayNode list = export.putArray("channels");
        channels.stream().filter(channel -> !channel.discovered()).sorted(Comparator.comparing(Channel::id))
                .forEach(channel -> write(channel, list.addObject()));
        Set<ChannelId> exported = channels.stream().filter(channel -> !channel.discovered()).map(Channel::id)
                .collect(Collectors.toSet());
        pairs.stream().filter(pair -> !pair.isByProfile() && exported.containsAll(pair.channels()))
                .sorted(Comparator.comparing(Pair::first))
                .forEach(pair -> write(pair, export.withArray("pairs").addObject()));
        return export.set("unreadable", Json.of(new TreeSet<>(unreadable)));
    }

    private static void write(Channel channel, ObjectNode json) {
        json.put("source", channel.id().sourceText()).put("group", channel.id().group().toString());
        channel.origin().ingress().ifPresentOrElse(
                port -> write(port, channel.origin().host(), json.putObject("ingress")),
                () -> json.put("core", channel.plan().tree().root()));
        channel.origin().standby()
                .ifPresent(standby -> write(standby.port(), Optional.empty(), json.putObject("standby")));
        ObjectNode options = json.putObject("options");
        channel.options().chosen().keySet()
                .forEach(option -> options.set(option.key(), Json.of(channel.options().value(option))));
        ArrayNode receivers = json.putArray("receivers");
        ArrayNode pins = json.putArray("pins");
        for (Receiver receiver : channel.plan().receivers()) {
            Interest interest = channel.interest(receiver.port());
            if (interest.asPort()) {
                write(receiver.port(), Optional.empty(), receivers.addObject());
            }
            interest.hosts().stream().sorted(Comparator.comparing(HostId::toString))
                    .forEach(host -> write(receiver.port(), Optional.of(host), receivers.addObject()));
            receiver.pin().filter(pin -> pin.owner() == Pin.Owner.OPERATOR && pin.failure().isEmpty())
                    .ifPresent(pin -> pins.addObject().put("receiver", receiver.port().toString())
                            .set("exits", Json.of(Routes.exits(pin.route()))));
        }
    }

    private static void write(Pair pair, ObjectNode json) {
        json.put("first", pair.first().toString()).put("second", pair.second().toString());
        if (pair.maxSkewNanos() != Pair.ANY_SKEW) {
            json.put("maxSkewMs", pair.maxSkewNanos() / 1e6);
        }
        ArrayNode devices = json.putArray("devices");
        pair.legs().forEach(legs ->
                devices.addObject().putArray("legs").add(legs.get(0).toString()).add(legs.get(1).toString()));
    }

    private static void write(Port port, Optional<HostId> host, ObjectNode json) {
        json.put("port", port.toString());
        host.ifPresent(id -> json.put("host", id.toString()));
    }
}
