package org.espalier.app.hosts.membership;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.model.SourceFilter;
import org.espalier.app.model.record.MemberRecord;
import org.espalier.app.model.record.PortRecord;
import org.espalier.app.model.record.RouterRecord;
import org.espalier.app.model.record.UnreadableRecord;
import org.espalier.app.onos.store.OnosStore;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.DistributedPrimitive.Status;
import org.onosproject.store.service.MapEventListener;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What is known of some addresses on each port of the whole network, in ONOS's consistent storage, with a copy on every
 * node. For the ports that this node serves, the copy leads and the store follows. Timers are not stored, so a message
 * that changes nothing writes nothing. On the loop, but for {@link #of}.
 *
 * @param <V> what is known of one address on one port
 */
public final class PortTable<V> implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PortTable.class);
    private static final long RETRY_MILLIS = 1000;

    private final AsyncConsistentMap<String, String> store;
    private final PortRecord.Maker<V, PortRecord<V>> maker;
    private final BiFunction<String, String, PortRecord<V>> parser;
    private final Loop loop;
    private final Map<IpAddress, Map<Port, V>> byAddress = new ConcurrentHashMap<>();
    private final Map<Port, Map<IpAddress, V>> byPort = new HashMap<>();
    /** One write at a time for each key keeps them in order. */
    private final Set<String> beingWritten = new HashSet<>();
    private final List<Consumer<IpAddress>> changeListeners = new ArrayList<>();
    private final MapEventListener<String, String> storeListener = event -> see(event.key(), event.newValue());
    private final Consumer<Status> statusListener = this::reloadIfBack;
    private Predicate<Port> servedHere;

    private PortTable(StorageService storage, String map, PortRecord.Maker<V, PortRecord<V>> maker,
                      BiFunction<String, String, PortRecord<V>> parser, Loop loop) {
        store = OnosStore.texts(storage, map);
        this.maker = maker;
        this.parser = parser;
        this.loop = loop;
    }

    /** What each port wants of each group. */
    public static PortTable<SourceFilter> members(StorageService storage, Loop loop) {
        return new PortTable<>(storage, MemberRecord.MAP, MemberRecord::new, MemberRecord::parse, loop);
    }

    /** Since when each router has been heard on each port. */
    public static PortTable<Long> routers(StorageService storage, Loop loop) {
        return new PortTable<>(storage, RouterRecord.MAP, RouterRecord::new, RouterRecord::parse, loop);
    }

    /** Blocks until the copy is complete. */
    public void start(Predicate<Port> served) {
        servedHere = served;
        store.addListener(storeListener, loop).join();
        store.addStatusChangeListener(statusListener);
        load();
    }

    /** A live view, for any thread. */
    public Map<Port, V> of(IpAddress address) {
        return byAddress.getOrDefault(address, Map.of());
    }

    /** Tells of each address of which something has changed. */
    public void onChange(Consumer<IpAddress> listener) {
        changeListeners.add(listener);
    }

    public Map<IpAddress, V> on(Port port) {
        return byPort.getOrDefault(port, Map.of());
    }

    public Set<IpAddress> addresses() {
        return byAddress.keySet();
    }

    public Set<Port> ports() {
        return byPort.keySet();
    }

    /** Null removes it. */
    public void set(Port port, IpAddress address, V value) {
        loop.assertCurrent();
        copy(port, address, value);
        if (beingWritten.add(key(port, address))) {
            write(port, address);
        }
    }

    void clear(Port port) {
        List.copyOf(on(port).keySet()).forEach(address -> set(port, address, null));
    }

    private void write(Port port, IpAddress address) {
        String key = key(port, address);
        V value = on(port).get(address);
        (value == null ? store.remove(key) : store.put(key, maker.make(port, address, value).toJson()))
                .whenCompleteAsync((old, error) -> written(port, address, value, error), loop);
    }

    private void written(Port port, IpAddress address, V value, Throwable error) {
        if (error != null) {
            loop.after(RETRY_MILLIS, () -> write(port, address));
        } else if (!Objects.equals(value, on(port).get(address))) {
            write(port, address);
        } else {
            beingWritten.remove(key(port, address));
        }
    }

    /** Where a former master's late write has overtaken ours, writes ours again. */
    private void see(String key, Versioned<String> record) {
        if (beingWritten.contains(key)) {
            return;
        }
        try {
            PortRecord<V> parsed = parser.apply(key, record == null ? null : record.value());
            IpAddress address = parsed.address();
            Port port = parsed.port();
            V stored = parsed.value();
            if (!servedHere.test(port)) {
                copy(port, address, stored);
            } else if (!Objects.equals(stored, on(port).get(address))) {
                set(port, address, on(port).get(address));
            }
        } catch (UnreadableRecord e) {
            LOG.warn("Leaving the stored record {} untouched: {}", key, e.getMessage());
        }
    }

    /** Events are lost while a node is cut off from the store. */
    private void reloadIfBack(Status status) {
        if (status == Status.ACTIVE) {
            loop.execute(this::load);
        }
    }

    private void load() {
        Map<String, Versioned<String>> records = new HashMap<>();
        byPort.forEach((port, values) -> values.keySet().forEach(address -> records.put(key(port, address), null)));
        store.asConsistentMap().entrySet().forEach(entry -> records.put(entry.getKey(), entry.getValue()));
        records.forEach(this::see);
    }

    private void copy(Port port, IpAddress address, V value) {
        if (!Objects.equals(value, on(port).get(address))) {
            put(byPort, port, address, value);
            put(byAddress, address, port, value);
            changeListeners.forEach(listener -> listener.accept(address));
        }
    }

    private <R, C> void put(Map<R, Map<C, V>> table, R row, C column, V value) {
        table.computeIfAbsent(row, key -> new ConcurrentHashMap<>()).compute(column, (key, old) -> value);
        table.remove(row, Map.of());
    }

    private String key(Port port, IpAddress address) {
        return maker.make(port, address, null).key();
    }

    @Override
    public void close() {
        store.removeStatusChangeListener(statusListener);
        store.removeListener(storeListener);
    }
}
