package org.espalier.app.engine.congestion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.request.HopPolicy;
import org.espalier.app.model.Channel;
import org.espalier.routing.congestion.LoadHistory;
import org.espalier.routing.congestion.Steering;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Words;

/**
 * The service monitor of Zappala's alternate path architecture, for this node's channels. It moves adaptive channels
 * off a link that stays congested, the fastest first and no more than it takes, and lets each return once its default
 * tree has capacity to spare. Between the two thresholds lies the gap that keeps a channel from moving to and fro.
 */
public final class CongestionMonitor {
    private static final long RELEASE_CHECK_MILLIS = 5000;

    private final Loop loop;
    private final Engine engine;

    private final LoadHistory history = new LoadHistory();
    private final Map<Link, List<ChannelId>> explained = new HashMap<>();

    public CongestionMonitor(Engine engine, Loop loop) {
        this.engine = engine;
        this.loop = loop;
    }

    /** On the engine's loop. */
    public void start() {
        engine.view().onPoll(this::polled);
        loop.every(RELEASE_CHECK_MILLIS, this::releaseAndTidy);
    }

    private void polled(String switchId) {
        for (Link link : engine.view().network().linksFrom(switchId)) {
            if (Double.isFinite(link.bandwidth())) {
                engine.view().load(link).ifPresent(load -> judge(link, load));
            }
        }
    }

    private void judge(Link link, double load) {
        history.record(link, load);
        forgetExplanations(link);
        double threshold = engine.settings().congestionShare();
        if (load <= threshold * link.bandwidth()) {
            return;
        }
        // Reading the rates from the first high poll on makes them fresh by the second.
        withRates(engine.channelsOn(link), rate -> relieve(link, load, rate));
    }

    private void relieve(Link link, double load, Function<Channel, OptionalDouble> rate) {
        double threshold = engine.settings().congestionShare();
        List<Channel> channels = engine.channelsOn(link);
        Map<Channel, Double> speeds = new HashMap<>();
        channels.forEach(channel ->
                speeds.put(channel, channel.options().adaptive() ? rate.apply(channel).orElse(0) : 0));
        channels.sort(Comparator.comparing((Channel channel) -> -speeds.get(channel)).thenComparing(Channel::id));
        double excess = history.excess(link, threshold);
        for (Channel channel : channels) {
            if (excess <= 0) {
                break;
            }
            try {
                steer(channel, link, speeds.get(channel));
                history.relieved(link);
                excess -= speeds.get(channel);
            } catch (Refusal refusal) {
                explained.computeIfAbsent(link, key -> new ArrayList<>()).add(channel.id());
                engine.explainCongestion(channel.id(), "link " + engine.view().network().name(link) + " carries "
                        + Words.of(load) + " of " + Words.of(link.bandwidth()) + " Mb/s; " + refusal.getMessage());
            }
        }
    }

    private void steer(Channel channel, Link congested, double rate) {
        if (!channel.options().adaptive()) {
            throw new Refusal("the channel is not --adaptive");
        }
        if (rate == 0) {
            throw new Refusal("the channel adds nothing to that");
        }
        replan(channel, rate, (plan, planner) -> {
            Plan steered = Steering.offLink(planner, plan, congested, link -> hasSpare(link, rate));
            steered.receivers().stream().filter(receiver -> receiver.pinnedRoute().isPresent()
                            && !steered.routeTo(receiver.port()).equals(plan.routeTo(receiver.port())))
                    .forEach(moved -> HopPolicy.screen(steered, moved.port(), planner.network(), engine.settings()));
            return steered;
        });
    }

    private void releaseAndTidy() {
        Network network = engine.view().network();
        history.retain(network::has);
        List.copyOf(explained.keySet()).stream().filter(link -> !network.has(link)).forEach(this::forgetExplanations);
        List<Channel> steered = steered();
        if (!steered.isEmpty()) {
            withRates(steered, rate -> steered().forEach(channel ->
                    rate.apply(channel).ifPresent(mbps -> release(channel, mbps))));
        }
    }

    private List<Channel> steered() {
        return engine.channels().stream().filter(channel -> Steering.isSteered(channel.plan()))
                .collect(Collectors.toList());
    }

    private void release(Channel channel, double rate) {
        replan(channel, rate, (plan, planner) -> {
            Plan released = Steering.released(planner, plan);
            boolean fits = Steering.linksAdded(plan, released).stream().allMatch(link -> hasSpare(link, rate));
            return fits || !channel.options().adaptive() ? released : plan;
        });
    }

    private void replan(Channel channel, double rate, BiFunction<Plan, Planner, Plan> change) {
        List<Link> added = new ArrayList<>();
        engine.change(channel.id(), (current, planner) -> current.map(before -> {
            Plan after = change.apply(before.plan(), planner);
            added.clear();
            added.addAll(Steering.linksAdded(before.plan(), after));
            return before.with(after);
        }));
        added.forEach(link -> history.expect(link, rate));
    }

    /** Reads the counters, and then gives each channel's rate as measured or, until it has been, as booked. */
    private void withRates(List<Channel> channels, Consumer<Function<Channel, OptionalDouble>> then) {
        loop.watch(engine.health().measure(channels).thenAccept(rates -> then.accept(channel -> {
            double booked = channel.options().bandwidth();
            return rates.apply(channel.id()).map(rate -> OptionalDouble.of(rate.bitsPerSecond() / 1e6))
                    .orElse(booked == 0 ? OptionalDouble.empty() : OptionalDouble.of(booked));
        })));
    }

    private boolean hasSpare(Link link, double rate) {
        return history.canTake(link, rate, engine.settings().steeringShare());
    }

    private void forgetExplanations(Link link) {
        explained.getOrDefault(link, List.of()).forEach(id -> engine.explainCongestion(id, null));
        explained.remove(link);
    }
}
