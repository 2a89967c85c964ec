package org.espalier.app.north.transfer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.Endpoint;
import org.espalier.api.PairOptions;
import org.espalier.api.TransferService;
import org.espalier.app.engine.request.ImportChannel;
import org.espalier.app.engine.request.Place;
import org.espalier.app.model.Pair;
import org.espalier.app.model.Ports;
import org.espalier.app.north.input.Fields;
import org.espalier.app.north.input.Malformed;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Words;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;

/** Reads an export into requests, and refuses one that is malformed or contradicts itself. */
final class ExportReader {
    private static final Pattern DEVICE = Pattern.compile("[a-z][a-z0-9]*:[\\w.:-]+");
    private static final Pattern PORT = Pattern.compile("(" + DEVICE + ")/(\\d{1,10})(?:\\.(\\d+))?");

    /** Fits what an export names to the present network. Each method may refuse. */
    interface Site {
        Place locate(Place saved);

        DeviceId known(DeviceId device);
    }

    private final Fields export;

    ExportReader(byte[] text) {
        if (text.length > TransferService.MOST_BYTES) {
            throw new Malformed("an export may have %d MiB at most", TransferService.MOST_BYTES >> 20);
        }
        export = Fields.parse(text);
        if (!export.has("format") || !export.has("channels")) {
            throw new Malformed("this is not an export, which has the fields format and channels");
        }
        if (export.number("format") != ExportWriter.FORMAT) {
            throw new Malformed("the export has format %s, and this release reads format %d",
                    Words.of(export.number("format")), ExportWriter.FORMAT);
        }
        export.only("format", "channels", "pairs", "unreadable");
    }

    /** The channels that the exporting controller could not read. */
    List<ChannelId> unreadable() {
        return export.values("unreadable", ChannelId::parse);
    }

    List<ImportChannel> channels(Site site) {
        Set<ChannelId> seen = new HashSet<>();
        List<ImportChannel> channels = new ArrayList<>();
        for (Fields channel : export.objects("channels")) {
            channels.add(channel(channel, site));
            if (!seen.add(channel.channelId())) {
                throw new Malformed("the export has channel %s twice", channel.channelId());
            }
        }
        for (ChannelId id : seen) {
            if (!id.isShared() && seen.contains(ChannelId.anySource(id.group()))) {
                throw new Malformed("the export has both channel %s and a shared tree for its group", id);
            }
        }
        return channels;
    }

    List<Pair> pairs() {
        return export.objects("pairs").stream().map(ExportReader::pair).collect(Collectors.toList());
    }

    private static Pair pair(Fields json) {
        json.only("first", "second", "maxSkewMs", "devices");
        try {
            return new Pair(json.value("first", ChannelId::parse), json.value("second", ChannelId::parse),
                    Pair.skewNanos(json.has("maxSkewMs") ? PairOptions.NONE.withMaxSkew(json.number("maxSkewMs"))
                            : PairOptions.NONE),
                    json.objects("devices").stream().map(device -> device.only("legs")
                            .values("legs", ExportReader::port)).collect(Collectors.toList()), false);
        } catch (Refusal refusal) {
            throw new Malformed("the export has a pair that cannot be: %s", refusal.getMessage());
        }
    }

    private static ImportChannel channel(Fields json, Site site) {
        ChannelId id = json.channelId();
        json.only("source", "group", id.isShared() ? "core" : "ingress", "standby", "options", "receivers", "pins");
        Place ingress = id.isShared() ? null : site.locate(place(json.object("ingress")));
        return new ImportChannel(id, ingress, json.has("standby") ? site.locate(place(json.object("standby"))) : null,
                id.isShared() ? site.known(json.value("core", ExportReader::device))
                        : Ports.device(ingress.port().switchId()),
                ChannelOptions.DEFAULTS.with(json.options("options")),
                json.objects("receivers").stream().map(ExportReader::place).map(site::locate)
                        .collect(Collectors.toList()),
                json.objects("pins").stream().map(ExportReader::pin).collect(Collectors.toList()));
    }

    private static Place place(Fields json) {
        return new Place(json.only("port", "host").value("port", ExportReader::port),
                json.optional("host", ExportReader::host).orElse(null));
    }

    private static ImportChannel.Pinned pin(Fields json) {
        return new ImportChannel.Pinned(json.only("receiver", "exits").value("receiver", ExportReader::port),
                json.values("exits", text -> Ports.toOnos(port(text))));
    }

    private static DeviceId device(String text) {
        try {
            if (DEVICE.matcher(text).matches()) {
                return DeviceId.deviceId(text);
            }
        } catch (IllegalArgumentException e) {
            throw new Refusal("'%s' is not a switch's id: %s", text, e.getMessage());
        }
        throw new Refusal("'%s' is not a switch's id, such as of:0000000000000001", text);
    }

    private static Port port(String text) {
        Matcher parts = PORT.matcher(text);
        if (!parts.matches()) {
            throw new Refusal("'%s' is not a port's id, such as of:0000000000000001/3", text);
        }
        return Ports.of(Endpoint.parse(
                new ConnectPoint(device(parts.group(1)), PortNumber.portNumber(Long.parseLong(parts.group(2)))),
                parts.group(3)));
    }

    private static HostId host(String text) {
        try {
            return HostId.hostId(text);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new Refusal("'%s' is not a host's id, such as 00:00:00:00:00:01/None", text);
        }
    }
}
