package org.espalier.app.north.routes;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.espalier.api.AlarmInfo;
import org.espalier.api.AuditEntry;
import org.espalier.api.AuditService;
import org.espalier.api.ChannelEvent;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.ChannelListener;
import org.espalier.api.MulticastTreeService;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.onos.Workers;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;
import org.onosproject.store.service.StorageException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps channels in step with one table of routes. Every node has a copy of the table, and sees to the groups that it
 * owns. On a loop of its own, which may block.
 */
public final class RouteFollower implements AutoCloseable {
    public static final String MAP = "espalier-routes";
    private static final Logger LOG = LoggerFactory.getLogger(RouteFollower.class);
    private static final long ROUND_MILLIS = 5000;
    /** ONOS hands a component its stored settings only after it has started. */
    private static final long SETTINGS_MILLIS = 1000;
    /** In case an event has been lost. */
    private static final int ROUNDS_BETWEEN_READINGS = 60;
    private static final int WORKERS = 4;

    private final RouteTable table;
    private final Surroundings around;
    private final Loop loop;
    private final Workers workers;
    /** For each channel, its routes by their keys. */
    private final Map<String, Map<Object, McastWish>> wishes = new HashMap<>();
    private final Map<Object, String> channelOfRoute = new HashMap<>();
    /** The channels that this node is not known to have in step, which includes those of other nodes. */
    private final Set<String> unsettled = new HashSet<>();
    private final Set<String> underWay = new HashSet<>();
    private final Map<String, AlarmInfo> refusals = new ConcurrentHashMap<>();
    private final ChannelListener channelListener = this::channelChanged;
    private Runnable stopListening = () -> { };
    private boolean isRead;
    private boolean isFollowing;
    private int rounds;

    /** What a follower needs of the rest of the application. Each method may block. */
    public interface Surroundings {
        MulticastTreeService trees();

        AuditService audit();

        /** The stored map {@link #MAP}. */
        Map<String, String> claims();

        boolean owns(IpAddress group);

        /** Whether the settings, and the applications that are active, leave the table's routes to Espalier. */
        boolean follows(RouteTable table);
    }

    public RouteFollower(RouteTable table, Surroundings around, Loop loop) {
        this.table = table;
        this.around = around;
        this.loop = loop;
        workers = new Workers("routes-" + table.name(), WORKERS, loop);
    }

    public void start() {
        stopListening = table.listen((route, wish) -> loop.execute(() -> routeChanged(route, wish)));
        around.trees().addListener(channelListener);
        loop.after(SETTINGS_MILLIS, this::round);
        loop.every(ROUND_MILLIS, this::round);
    }

    /** For any thread. */
    public List<AlarmInfo> alarms() {
        return List.copyOf(refusals.values());
    }

    /** Looks at the settings again, and at what has yet to be done. */
    public void round() {
        try {
            boolean follows = around.follows(table);
            if (!isRead || follows != isFollowing || ++rounds % ROUNDS_BETWEEN_READINGS == 0) {
                isFollowing = follows;
                readAll();
            }
            List.copyOf(unsettled).forEach(this::fit);
        } catch (StorageException e) {
            isRead = false;
            LOG.debug("The routes will be read again", e);
        }
    }

    /** What has been claimed is looked at too: its route may have gone while this node was not there. */
    private void readAll() {
        isRead = false;
        Map<Object, McastWish> all = isFollowing ? table.readAll() : Map.of();
        List.copyOf(channelOfRoute.keySet()).forEach(route -> note(route, Optional.empty()));
        all.forEach((route, wish) -> note(route, Optional.of(wish)));
        String prefix = key("");
        around.claims().keySet().stream().filter(key -> key.startsWith(prefix))
                .forEach(key -> unsettled.add(key.substring(prefix.length())));
        isRead = true;
    }

    private void routeChanged(Object route, Supplier<Optional<McastWish>> wish) {
        try {
            if (isFollowing) {
                note(route, wish.get()).ifPresent(this::fit);
            }
        } catch (StorageException e) {
            isRead = false;
        }
    }

    private Optional<String> note(Object route, Optional<McastWish> wish) {
        Optional<String> channel =
                wish.map(McastWish::channel).or(() -> Optional.ofNullable(channelOfRoute.get(route)));
        channel.ifPresent(name -> {
            wishes.computeIfAbsent(name, any -> new HashMap<>()).compute(route, (same, old) -> wish.orElse(null));
            wishes.remove(name, Map.of());
            channelOfRoute.compute(route, (same, old) -> wish.isPresent() ? name : null);
            unsettled.add(name);
        });
        return channel;
    }

    /** A channel may have been discovered for a route that has no source port, or changed under its route. */
    private void channelChanged(ChannelEvent event) {
        ChannelInfo channel = event.subject();
        loop.execute(() -> {
            String name = wishes.isEmpty() ? "" : channel.source() + " " + channel.group();
            if (wishes.containsKey(name) && unsettled.add(name)) {
                fit(name);
            }
        });
    }

    private void fit(String channel) {
        Optional<McastWish> wish = wishes.getOrDefault(channel, Map.of()).values().stream().reduce(McastWish::and);
        if (!around.owns(IpAddress.valueOf(channel.substring(channel.indexOf(' ') + 1)))) {
            refusals.remove(channel);
            // A later owner finds what is left to withdraw among the claims.
            if (wish.isEmpty()) {
                unsettled.remove(channel);
            }
        } else if (isRead && underWay.add(channel)) {
            unsettled.remove(channel);
            workers.call(() -> attempt(channel, wish)).whenComplete((refusal, error) -> {
                underWay.remove(channel);
                if (error == null) {
                    tell(channel, refusal);
                }
                if (unsettled.contains(channel)) {
                    fit(channel);
                } else if (error != null || refusal.isPresent()) {
                    unsettled.add(channel);
                }
            });
        }
    }

    /** Gives the reason for a refusal. */
    private Optional<String> attempt(String channel, Optional<McastWish> wish) {
        AuditService.Attribution attribution = around.audit().attributeTo(null, AuditEntry.Via.ROUTE);
        try (attribution) {
            RouteFitting fitting = new RouteFitting(around.trees(), around.claims(), key(channel),
                    ChannelId.parse(channel));
            wish.ifPresentOrElse(fitting::fit, fitting::withdraw);
            return Optional.empty();
        } catch (Refusal | CompletionException e) {
            if (!(Futures.cause(e) instanceof Refusal)) {
                throw e;
            }
            return wish.map(any -> Futures.cause(e).getMessage());
        }
    }

    private void tell(String channel, Optional<String> refusal) {
        refusals.compute(channel, (same, old) -> refusal.map(cause -> old != null && old.cause().equals(cause) ? old
                : AlarmInfo.of(AlarmInfo.Kind.ROUTE_REFUSED, cause, System.currentTimeMillis(), idOf(channel)))
                .orElse(null));
    }

    private static List<ChannelId> idOf(String channel) {
        try {
            return List.of(ChannelId.parse(channel));
        } catch (Refusal e) {
            return List.of();
        }
    }

    private String key(String channel) {
        return table.name() + " " + channel;
    }

    /** The channels stay, as the routes do. */
    @Override
    public void close() {
        around.trees().removeListener(channelListener);
        workers.close();
        stopListening.run();
    }
}
