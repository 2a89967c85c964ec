package org.espalier.app.north.metrics;

import com.codahale.metrics.Snapshot;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.AlarmInfo;
import org.espalier.api.Health;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.SwitchInfo;
import org.espalier.app.engine.health.HealthReport;
import org.espalier.app.engine.health.Totals;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Ports;
import org.espalier.app.north.alarms.AlarmManager;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.Words;
import org.onlab.metrics.MetricsService;
import org.onosproject.net.device.DeviceService;

/** The metrics in Prometheus's text format. Every label takes its values from a fixed list, so none needs escaping. */
public final class Scrape {
    public static final String MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8";
    private static final List<Double> QUANTILES = List.of(0.5, 0.99);

    private final AlarmManager alarms;
    private final NetworkView view;
    private final DeviceService devices;
    private final MetricsService metrics;

    public Scrape(AlarmManager alarms, NetworkView view, DeviceService devices, MetricsService metrics) {
        this.alarms = alarms;
        this.view = view;
        this.devices = devices;
        this.metrics = metrics;
    }

    public CompletableFuture<String> text() {
        return alarms.report().thenApply(report -> {
            Page page = new Page();
            addHealth(page, report);
            addNetwork(page);
            addRequests(page);
            return page.text.toString();
        });
    }

    private static void addHealth(Page page, HealthReport report) {
        Totals totals = report.totals();
        page.family("channels", "gauge", "The cluster's channels, by health.")
                .each("health", Health.values(), totals::channels);
        page.family("receivers", "gauge", "Their receivers, by state.")
                .each("state", ReceiverInfo.State.values(), totals::receivers);
        page.family("ingress_packets_per_second", "gauge", "What all sources send.").add("", totals.packetsPerSecond());
        page.family("ingress_bytes_per_second", "gauge", "What all sources send, in whole frames.")
                .add("", totals.bitsPerSecond() / Byte.SIZE);
        Function<AlarmInfo.Kind, Stream<AlarmInfo>> ofKind =
                kind -> report.alarms().stream().filter(alarm -> alarm.kind() == kind);
        page.family("alarms", "gauge", "The alarms that stand in the cluster, by kind.")
                .each("kind", AlarmInfo.Kind.values(), kind -> ofKind.apply(kind).count());
        page.family("alarm_channels", "gauge", "The channels that they hit, counted once for each alarm.")
                .each("kind", AlarmInfo.Kind.values(), kind -> ofKind.apply(kind).mapToInt(AlarmInfo::channels).sum());
    }

    private void addNetwork(Page page) {
        Network network = view.physical();
        Set<String> ids = new HashSet<>(network.switches());
        devices.getDevices().forEach(device -> ids.add(Ports.of(device.id())));
        List<SwitchInfo.State> states = ids.stream().map(id -> view.defect(id).isPresent() ? SwitchInfo.State.UNUSABLE
                : !network.has(id) ? SwitchInfo.State.DOWN
                : network.isOutOfTouch(id) ? SwitchInfo.State.OUT_OF_TOUCH : SwitchInfo.State.USABLE)
                .collect(Collectors.toList());
        page.family("switches", "gauge", "The switches, by state.")
                .each("state", SwitchInfo.State.values(), state -> Collections.frequency(states, state));
        page.family("links", "gauge", "The links that are not known to have failed.").add("", network.cables());
    }

    private void addRequests(Page page) {
        page.family("request_duration_seconds", "summary", "From a request on this node to its success.");
        metrics.getTimers((name, metric) -> metric instanceof SummingTimer).forEach((name, timer) -> {
            String label = "request=\"" + name.substring(name.lastIndexOf('.') + 1) + "\"";
            Snapshot recent = timer.getSnapshot();
            QUANTILES.forEach(quantile -> page.add("{" + label + ",quantile=\"" + quantile + "\"}",
                    recent.size() == 0 ? Double.NaN : recent.getValue(quantile) / 1e9));
            page.add("_sum{" + label + "}", ((SummingTimer) timer).totalSeconds());
            page.add("_count{" + label + "}", timer.getCount());
        });
        page.family("request_failures_total", "counter", "The requests on this node that did not succeed.");
        addCounters(page, "Requests", "outcome");
        page.family("channel_changes_total", "counter", "Changes to the cluster's channels since this node started.");
        addCounters(page, "Channels", "change");
    }

    private void addCounters(Page page, String feature, String label) {
        String prefix = Metrics.COMPONENT + "." + feature + ".";
        metrics.getCounters((name, metric) -> name.startsWith(prefix)).forEach((name, counter) ->
                page.add("{" + label + "=\"" + name.substring(prefix.length()) + "\"}", counter.getCount()));
    }

    private static final class Page {
        final StringBuilder text = new StringBuilder();
        String family;

        Page family(String name, String type, String help) {
            family = "espalier_" + name;
            text.append("# HELP " + family + " " + help + "\n# TYPE " + family + " " + type + "\n");
            return this;
        }

        /** {@code suffix} is what follows the family's name: labels, and perhaps more of a name before them. */
        void add(String suffix, double value) {
            text.append(family + suffix + " " + (Double.isNaN(value) ? "NaN" : Words.exactly(value)) + "\n");
        }

        <E extends Enum<E>> void each(String label, E[] choices, ToDoubleFunction<E> value) {
            for (E choice : choices) {
                add("{" + label + "=\"" + Words.of(choice) + "\"}", value.applyAsDouble(choice));
            }
        }
    }
}
