package org.espalier.app.north.transfer;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.api.ImportResult;
import org.espalier.api.TransferService;
import org.espalier.api.Unconfirmed;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.request.ImportChannel;
import org.espalier.app.engine.request.Place;
import org.espalier.app.engine.store.RecordMap;
import org.espalier.app.model.Channel;
import org.espalier.app.model.Pair;
import org.espalier.app.model.Ports;
import org.espalier.app.model.Settings;
import org.espalier.app.model.record.ChannelRecord;
import org.espalier.app.model.record.PairRecord;
import org.espalier.app.model.record.UnreadableRecord;
import org.espalier.app.north.names.ChannelNames;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.net.Port;
import org.espalier.routing.policy.Refusal;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.HostService;

/** Exports from the store, which is whole even while channels change owners, and imports through the owners. */
public final class TransferManager implements TransferService {
    private final Dispatcher dispatcher;
    private final Settings settings;
    private final RecordMap records;
    private final RecordMap pairs;
    private final DeviceService devices;
    private final HostService hosts;
    private final Loop worker;

    /** The worker does one transfer at a time, so that two imports cannot count on the same room. */
    public TransferManager(Dispatcher dispatcher, Settings settings, Function<String, RecordMap> maps,
                           DeviceService devices, HostService hosts, Loop worker) {
        this.dispatcher = dispatcher;
        this.settings = settings;
        this.records = maps.apply(ChannelRecord.MAP);
        this.pairs = maps.apply(PairRecord.MAP);
        this.devices = devices;
        this.hosts = hosts;
        this.worker = worker;
    }

    @Override
    public CompletableFuture<JsonNode> exportAll() {
        return CompletableFuture.supplyAsync(() -> {
            List<Channel> channels = new ArrayList<>();
            List<ChannelId> unreadable = new ArrayList<>();
            await(records.readAll()).forEach((key, stored) -> {
                try {
                    Optional.of(ChannelRecord.parse(key, stored.text)).filter(record -> !record.isRemoved())
                            .ifPresent(record -> channels.add(record.channel()));
                } catch (UnreadableRecord e) {
                    ChannelRecord.idOf(key).ifPresent(unreadable::add);
                }
            });
            return ExportWriter.write(channels, readablePairs(), unreadable);
        }, worker);
    }

    /** The others are in force on no node. */
    private List<Pair> readablePairs() {
        return await(pairs.readAll()).entrySet().stream().flatMap(stored -> {
            try {
                return Stream.of(PairRecord.parse(stored.getKey(), stored.getValue().text));
            } catch (UnreadableRecord e) {
                return Stream.empty();
            }
        }).collect(Collectors.toList());
    }

    @Override
    public CompletableFuture<ImportResult> importAll(byte[] export) {
        return importAll(export, Importer::carryOut);
    }

    @Override
    public TransferService dryRun() {
        return new TransferService() {
            @Override
            public CompletableFuture<JsonNode> exportAll() {
                return TransferManager.this.exportAll();
            }

            @Override
            public CompletableFuture<ImportResult> importAll(byte[] export) {
                return TransferManager.this.importAll(export, rehearsed -> { });
            }

            @Override
            public TransferService dryRun() {
                return this;
            }
        };
    }

    private CompletableFuture<ImportResult> importAll(byte[] export, Consumer<Importer> afterRehearsal) {
        return CompletableFuture.supplyAsync(() -> {
            ExportReader reader = new ExportReader(export);
            List<ChannelId> unreadable = reader.unreadable();
            List<ImportChannel> channels = reader.channels(new OnosSite());
            Importer importer = new Importer(dispatcher, channels, reader.pairs());
            List<String> skipped = new ArrayList<>(importer.rehearse(await(records.size()), settings.maxChannels()));
            int pins = channels.stream().mapToInt(channel -> channel.pins().size()).sum() - skipped.size();
            new ChannelNames(dispatcher).giving(Maps.transformValues(Maps.uniqueIndex(channels, ImportChannel::id),
                    ImportChannel::options), () -> CompletableFuture.runAsync(() -> afterRehearsal.accept(importer)))
                    .join();
            unreadable.forEach(id -> skipped.add("channel " + id + ": its record could not be exported"));
            skipped.addAll(importer.refusedPairs());
            return new ImportResult(channels.size(),
                    channels.stream().mapToInt(channel -> channel.receivers().size()).sum(), pins, skipped);
        }, worker);
    }

    private static <T> T await(CompletableFuture<T> read) {
        return read.exceptionally(error -> {
            throw new Unconfirmed(Futures.cause(error).getMessage());
        }).join();
    }

    /** A host is where ONOS sees it now or, until ONOS has, where it was. */
    private final class OnosSite implements ExportReader.Site {
        @Override
        public Place locate(Place saved) {
            Port port = saved.host().map(hosts::getHost).map(host -> Ports.of(host.location(), host.vlan()))
                    .orElse(saved.port());
            ConnectPoint point = Ports.toOnos(port);
            if (devices.getPort(known(point.deviceId()), point.port()) == null || point.port().isLogical()) {
                throw new Refusal("there is no port %s; nothing was imported", point);
            }
            return new Place(port, saved.host().orElse(null));
        }

        @Override
        public DeviceId known(DeviceId device) {
            if (devices.getDevice(device) == null) {
                throw new Refusal("there is no switch %s; nothing was imported", device);
            }
            return device;
        }
    }
}
