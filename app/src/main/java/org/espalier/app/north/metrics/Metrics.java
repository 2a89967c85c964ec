package org.espalier.app.north.metrics;

import com.codahale.metrics.Counter;
import com.codahale.metrics.Timer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.ChannelEvent;
import org.espalier.api.ChannelInfo;
import org.espalier.api.ChannelListener;
import org.espalier.api.MulticastTreeService;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.request.AddChannel;
import org.espalier.app.engine.request.Call;
import org.espalier.app.engine.request.ImportChannel;
import org.espalier.app.engine.request.Join;
import org.espalier.app.engine.request.Leave;
import org.espalier.app.engine.request.PinRoute;
import org.espalier.app.engine.request.RemoveChannel;
import org.espalier.app.engine.request.Request;
import org.espalier.app.engine.request.Reroute;
import org.espalier.app.engine.request.SetOptions;
import org.espalier.app.engine.request.Unpin;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.policy.Refusal;
import org.onlab.metrics.MetricsComponent;
import org.onlab.metrics.MetricsFeature;
import org.onlab.metrics.MetricsService;

/** Counts and times this node's requests, and counts the cluster's channel events, in ONOS's metrics service. */
public final class Metrics implements AutoCloseable {
    static final String COMPONENT = "Espalier";
    private static final Map<Class<?>, String> TIMED = Map.of(AddChannel.class, "add", SetOptions.class, "set",
            RemoveChannel.class, "remove", Join.class, "join", Leave.class, "leave", PinRoute.class, "pin",
            Unpin.class, "unpin", Reroute.class, "reroute", ImportChannel.class, "import");

    private final MetricsService metrics;
    private final Dispatcher dispatcher;
    private final MulticastTreeService trees;

    private final ChannelListener listener = this::count;
    private final Map<Class<?>, Timer> timers = new HashMap<>();
    private final Map<ChannelEvent.Type, Counter> events = new EnumMap<>(ChannelEvent.Type.class);
    private final Counter refused;
    private final Counter unconfirmed;
    private final Counter failed;

    public Metrics(MetricsService metrics, Dispatcher dispatcher, MulticastTreeService trees) {
        this.metrics = metrics;
        this.dispatcher = dispatcher;
        this.trees = trees;
        MetricsComponent component = metrics.registerComponent(COMPONENT);
        MetricsFeature requests = component.registerFeature("Requests");
        MetricsFeature channels = component.registerFeature("Channels");
        TIMED.forEach((request, name) ->
                timers.put(request, metrics.registerMetric(component, requests, name, new SummingTimer())));
        refused = metrics.createCounter(component, requests, "refused");
        unconfirmed = metrics.createCounter(component, requests, "unconfirmed");
        events.put(ChannelEvent.Type.CHANNEL_ADDED, metrics.createCounter(component, channels, "added"));
        events.put(ChannelEvent.Type.CHANNEL_UPDATED, metrics.createCounter(component, channels, "updated"));
        events.put(ChannelEvent.Type.CHANNEL_REMOVED, metrics.createCounter(component, channels, "removed"));
        failed = metrics.createCounter(component, channels, "failed");
        dispatcher.observeWith(this::time);
        trees.addListener(listener);
    }

    @Override
    public void close() {
        trees.removeListener(listener);
        dispatcher.observeWith((call, outcome) -> { });
        metrics.removeMatching((name, metric) -> name.startsWith(COMPONENT + "."));
    }

    /** Only a request that succeeds is timed: refusals, which are quick, would flatter the figures. */
    private void time(Call<?> call, CompletableFuture<?> outcome) {
        if (timers.containsKey(call.getClass()) && !((Request) call).isDryRun()) {
            Timer.Context running = timers.get(call.getClass()).time();
            outcome.whenComplete((answer, error) -> {
                if (error == null) {
                    running.stop();
                } else {
                    (Futures.cause(error) instanceof Refusal ? refused : unconfirmed).inc();
                }
            });
        }
    }

    private void count(ChannelEvent event) {
        events.get(event.type()).inc();
        if (event.type() != ChannelEvent.Type.CHANNEL_REMOVED
                && event.subject().status() == ChannelInfo.Status.FAILED) {
            failed.inc();
        }
    }
}
