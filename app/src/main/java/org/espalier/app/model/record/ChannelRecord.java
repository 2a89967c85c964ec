package org.espalier.app.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Interest;
import org.espalier.app.model.Origin;
import org.espalier.app.model.Ports;
import org.espalier.app.model.Standby;
import org.espalier.routing.layout.Installation;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Pin;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Words;
import org.espalier.routing.tree.TreeDraft;
import org.onlab.packet.IpAddress;
import org.onosproject.net.HostId;

/** A channel as it is stored: what was asked for, the tree last planned, and what the switches were last given. */
public final class ChannelRecord {
    public static final String MAP = "espalier-channels";

    private final Channel channel;
    private final boolean removed;
    private final Installation installation;
    private final Remains remains;

    public ChannelRecord(Channel channel, boolean removed, Installation installation, Remains remains) {
        this.channel = channel;
        this.removed = removed;
        this.installation = installation;
        this.remains = remains;
    }

    /** Empty for a key that names no channel. */
    public static Optional<ChannelId> idOf(String key) {
        try {
            return Optional.of(ChannelId.parse(key)).filter(id -> id.toString().equals(key));
        } catch (Refusal | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Throws {@link UnreadableRecord}. */
    public static ChannelRecord parse(String key, String text) {
        return RecordJson.read(text, record -> {
            Channel channel = readChannel(record);
            if (!channel.id().toString().equals(key)) {
                throw new Refusal("it is of channel %s", channel.id());
            }
            JsonNode installed = record.get("installed");
            Installation installation = LayoutJson.read(installed);
            return new ChannelRecord(channel, record.path("removed").asBoolean(), installation, LayoutJson.readRemains(
                    installed, installation, sender -> fits(sender, channel.id())));
        });
    }

    public Channel channel() {
        return channel;
    }

    /** The record of a channel that has been removed stays until its flows are known to be gone. */
    public boolean isRemoved() {
        return removed;
    }

    public Remains remains() {
        return remains;
    }

    public Installation installation() {
        return installation;
    }

    /** Equal records give equal text. */
    public String toJson() {
        ObjectNode record = RecordJson.newRecord().put("source", channel.id().sourceText())
                .put("group", channel.id().group().toString()).put("discovered", channel.discovered());
        Origin origin = channel.origin();
        origin.ingress().ifPresent(port -> record.put("ingress", port.toString()));
        origin.host().ifPresent(host -> record.put("ingressHost", host.toString()));
        origin.standby().ifPresent(standby -> record.putObject("standby").put("port", standby.port().toString())
                .put("inUseBecause", standby.cause().orElse(null)));
        ObjectNode senders = record.putObject("senders");
        new TreeMap<>(origin.senders()).forEach((address, port) -> senders.put(address.toString(), port.toString()));
        ObjectNode options = record.putObject("options");
        channel.options().chosen().forEach((option, value) -> options.put(option.key(), value));
        record.put("root", channel.plan().tree().root());
        RecordJson.putTexts(record, "tree", channel.plan().tree().links());
        ArrayNode receivers = record.putArray("receivers");
        for (Receiver receiver : channel.plan().receivers()) {
            ObjectNode json = receivers.addObject();
            write(receiver, json);
            write(channel.interest(receiver.port()), json);
        }
        LayoutJson.write(installation, remains, record.putObject("installed"));
        return (removed ? record.put("removed", true) : record).toString();
    }

    /** An IPv4-mapped sender was once stored in a form that reads back as IPv4. */
    private static boolean fits(String sender, ChannelId id) {
        return IpAddress.valueOf(sender).version() == id.group().version();
    }

    private static Channel readChannel(JsonNode record) {
        ChannelId id = ChannelId.parse(record.get("source").textValue(), record.get("group").textValue());
        Map<IpAddress, Port> senders = new HashMap<>();
        record.get("senders").fields().forEachRemaining(sender ->
                senders.put(IpAddress.valueOf(sender.getKey()), Ports.parse(sender.getValue().textValue())));
        senders.keySet().removeIf(sender -> !fits(sender.toString(), id));
        Origin origin = text(record, "ingress").map(ingress -> Origin.source(Ports.parse(ingress),
                text(record, "ingressHost").map(HostId::hostId).orElse(null)).with(readStandby(record.get("standby"))))
                .orElse(Origin.senders(senders));
        Map<ChannelOption, String> options = new HashMap<>();
        record.get("options").fields().forEachRemaining(option ->
                options.put(ChannelOption.forKey(option.getKey()), option.getValue().textValue()));

        TreeDraft tree = LayoutJson.tree(record.get("root"), RecordJson.texts(record.get("tree"), Ports::parseLink));
        Map<Port, Interest> interests = new HashMap<>();
        List<Receiver> receivers = RecordJson.list(record.get("receivers"), json -> {
            Receiver receiver = readReceiver(json);
            interests.put(receiver.port(), readInterest(json));
            if (tree.contains(receiver.switchId())) {
                tree.addReceivers(receiver.switchId(), 1);
            }
            return receiver;
        });
        return new Channel(id, record.get("discovered").booleanValue(), origin, interests,
                new Plan(ChannelOptions.DEFAULTS.with(options), tree, receivers));
    }

    private static Standby readStandby(JsonNode json) {
        return json == null ? null
                : new Standby(Ports.parse(json.get("port").textValue()), json.get("inUseBecause").textValue());
    }

    private static void write(Receiver receiver, ObjectNode json) {
        json.put("port", receiver.port().toString()).put("state", Words.of(receiver.state()))
                .put("reason", receiver.reason());
        receiver.recoveryDistance().ifPresent(nanos -> json.put("recoveryNanos", nanos));
        receiver.pin().ifPresent(pin -> {
            ObjectNode pinJson = json.putObject("pin").put("owner", Words.of(pin.owner()));
            RecordJson.putTexts(pinJson, "route", pin.route().links());
            pin.failure().ifPresent(failure -> pinJson.put("failure", failure));
        });
    }

    private static Receiver readReceiver(JsonNode json) {
        Receiver receiver = new Receiver(Ports.parse(json.get("port").textValue())).placed(
                Words.choice(Receiver.State.class, "state", json.get("state").textValue()),
                json.get("reason").textValue());
        if (json.has("recoveryNanos")) {
            receiver = receiver.recoveredOver(json.get("recoveryNanos").longValue());
        }
        JsonNode pinJson = json.get("pin");
        if (pinJson == null) {
            return receiver;
        }
        Pin pin = new Pin(RecordJson.route(receiver.switchId(), pinJson.get("route")),
                Words.choice(Pin.Owner.class, "owner", pinJson.get("owner").textValue()));
        return receiver.with(text(pinJson, "failure").map(pin::failed).orElse(pin));
    }

    private static void write(Interest interest, ObjectNode json) {
        json.put("asPort", interest.asPort());
        if (!interest.hosts().isEmpty()) {
            RecordJson.putTexts(json, "hosts",
                    interest.hosts().stream().map(HostId::toString).sorted().collect(Collectors.toList()));
        }
        interest.membership().ifPresent(filter -> FilterJson.write(filter, json));
    }

    private static Interest readInterest(JsonNode json) {
        return new Interest(json.get("asPort").booleanValue(),
                new HashSet<>(RecordJson.texts(json.path("hosts"), HostId::hostId)),
                FilterJson.read(json).orElse(null));
    }

    private static Optional<String> text(JsonNode parent, String field) {
        return Optional.ofNullable(parent.path(field).textValue());
    }
}
