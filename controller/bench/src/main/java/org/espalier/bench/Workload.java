package org.espalier.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.api.Endpoint;
import org.espalier.api.MulticastTreeService;
import org.espalier.routing.policy.ChannelOptions;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.FilteredConnectPoint;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.intent.Key;
import org.onosproject.net.intent.SinglePointToMultiPointIntent;

/** Channels, read from lines of "SOURCE GROUP INGRESS RECEIVER...", and two ways to ask for them. */
final class Workload {
    private static final int REQUESTS_AT_ONCE = 500;

    private final List<Line> lines;

    Workload(Path file) throws IOException {
        lines = Files.readAllLines(file).stream().map(Line::new).collect(Collectors.toList());
    }

    void addChannels(MulticastTreeService trees) {
        forEach(line -> trees.add(line.id(), Endpoint.of(line.ingress), ChannelOptions.DEFAULTS).thenCompose(added ->
                trees.join(line.id(), line.receivers.stream().map(Endpoint::of).collect(Collectors.toList()))));
    }

    void removeChannels(MulticastTreeService trees) {
        forEach(line -> trees.remove(line.id()));
    }

    void submitIntents(IntentService intents, ApplicationId app) {
        lines.forEach(line -> intents.submit(SinglePointToMultiPointIntent.builder()
                .appId(app)
                .key(Key.of(line.group.toString(), app))
                .selector(DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_IPV4)
                        .matchIPSrc(line.source.toIpPrefix()).matchIPDst(line.group.toIpPrefix()).build())
                .filteredIngressPoint(new FilteredConnectPoint(line.ingress))
                .filteredEgressPoints(line.receivers.stream().map(FilteredConnectPoint::new)
                        .collect(Collectors.toSet()))
                .build()));
    }

    private void forEach(Function<Line, CompletableFuture<?>> request) {
        Semaphore room = new Semaphore(REQUESTS_AT_ONCE);
        List<CompletableFuture<?>> answers = new ArrayList<>();
        for (Line line : lines) {
            room.acquireUninterruptibly();
            answers.add(request.apply(line).whenComplete((answer, error) -> room.release()));
        }
        answers.forEach(CompletableFuture::join);
    }

    /** One channel. */
    private static final class Line {
        final IpAddress source;
        final IpAddress group;
        final ConnectPoint ingress;
        final List<ConnectPoint> receivers;

        Line(String text) {
            String[] words = text.split(" ");
            source = IpAddress.valueOf(words[0]);
            group = IpAddress.valueOf(words[1]);
            ingress = ConnectPoint.deviceConnectPoint(words[2]);
            receivers = Stream.of(words).skip(3).map(ConnectPoint::deviceConnectPoint).collect(Collectors.toList());
        }

        ChannelId id() {
            return ChannelId.of(source, group);
        }
    }
}
