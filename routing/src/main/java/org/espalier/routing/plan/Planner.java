package org.espalier.routing.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.plan.Receiver.State;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Words;
import org.espalier.routing.tree.Tree;

/**
 * Turns one plan into the next, on one snapshot of the network. Every method is a pure function, which throws
 * {@link Refusal} for a request that it cannot grant. A plan from an earlier snapshot needs {@link #adapt} first.
 */
public class Planner {
    private final Network network;
    private final FreeBandwidth room;

    /** For a channel that has the network to itself. */
    public Planner(Network network) {
        this(network, FreeBandwidth.WHOLE_LINKS);
    }

    public Planner(Network network, FreeBandwidth room) {
        this.network = network;
        this.room = room;
    }

    public Network network() {
        return network;
    }

    /** Adds a receiver. One that is cut off is kept, as unreachable; one that would break a limit is refused. */
    public Plan join(Plan plan, Port port) {
        if (plan.receiver(port).isPresent()) {
            return plan;
        }
        if (plan.options().unicast() && !plan.receivers().isEmpty()) {
            throw new Refusal("a unicast channel has one receiver, and this one has %s",
                    network.name(plan.receivers().iterator().next().port()));
        }
        Draft draft = new Draft(plan);
        new Grower(network, room, draft).place(new Receiver(port));
        if (draft.receivers.get(port).state() == State.DEGRADED) {
            throw new Refusal("%s cannot join: %s", network.name(port), draft.receivers.get(port).reason());
        }
        if (plan.options().reshapes()) {
            reshaper(plan, draft).ifPresent(Reshaper::whereSharingRose);
        }
        return draft.toPlan();
    }

    /** Removes a receiver, and its pin. */
    public Plan leave(Plan plan, Port port) {
        return plan.receiver(port).isEmpty() ? plan : regrow(plan, draft -> draft.receivers.remove(port), all -> true);
    }

    /** Brings a plan up to date with the network: repairs what went dark, and serves whoever can be served again. */
    public Plan adapt(Plan plan) {
        return regrow(plan, draft -> { }, receiver -> !losesPin(receiver));
    }

    /** Periodic reshaping. Returns the same plan if nothing moves; another may leave more to gain for the next call. */
    public Plan reshape(Plan plan) {
        if (!plan.options().reshapes()) {
            return plan;
        }
        Draft draft = new Draft(plan);
        return reshaper(plan, draft).map(Reshaper::everywhere).orElse(false) ? draft.toPlan() : plan;
    }

    /** Plans for new options. If they change how the tree grows, it grows again, in the order of the joins. */
    public Plan withOptions(Plan plan, ChannelOptions options) {
        ChannelOptions old = plan.options();
        boolean sameGrowth = old.strategy() == options.strategy() && old.metric() == options.metric()
                && old.delayThreshold() == options.delayThreshold() && old.candidates() == options.candidates();
        return options.equals(old) ? plan
                : harmless(plan, regrow(plan, draft -> draft.options = options, all -> sameGrowth));
    }

    /** Plans for a source that has moved to another switch. Pins, which start at the old one, fail. */
    public Plan withRoot(Plan plan, String root) {
        Draft draft = new Draft(plan);
        new Grower(network, room, draft).regrow(root, all -> true);
        return draft.toPlan();
    }

    /** Pins a receiver to a route from the root, in place of any pin that it has, under the rules of the setup. */
    public Plan pin(Plan plan, Port port, Route route, PinSetup setup, Pin.Owner owner) {
        Receiver receiver = receiver(plan, port);
        PinRules rules = new PinRules(network, plan, port, owner);
        Route granted = rules.grant(route, setup);
        double bandwidth = plan.options().bandwidth();
        for (Link link : granted.links()) {
            if (!plan.tree().contains(link)
                    && network.drained().except(granted.start(), granted.end()).include(link)) {
                throw new Refusal("link %s is drained, or leads to a switch that is", network.name(link));
            }
            if (!room.fits(link, bandwidth)) {
                throw new Refusal("link %s has no room for --bandwidth %s Mb/s; it has %s Mb/s free",
                        network.name(link), Words.of(bandwidth), Words.of(Math.max(0, room.on(link))));
            }
        }
        List<Receiver> displaced = rules.displacedBy(granted);
        if (displaced.isEmpty() && movesOnlyWhatItMeets(plan.options(), receiver)) {
            Draft draft = new Draft(plan);
            new Grower(network, room, draft).divert(receiver.with(new Pin(granted, owner)));
            return draft.toPlan();
        }
        Plan pinned = regrow(plan, draft -> {
            displaced.forEach(other -> draft.put(other.unpinned()));
            draft.put(receiver.with(new Pin(granted, owner)));
        }, all -> true);
        Receiver result = receiver(pinned, port);
        if (result.state() != State.SERVED) {
            throw new Refusal("%s cannot be pinned to %s: with that pin, %s", network.name(port), network.name(granted),
                    result.reason());
        }
        return harmless(plan, pinned);
    }

    /** Returns a receiver to the default tree, with the unpinned receivers that its pin had led along. */
    public Plan unpin(Plan plan, Port port) {
        Receiver receiver = receiver(plan, port);
        if (receiver.pin().isEmpty()) {
            return plan;
        }
        Optional<Link> firstLink = receiver.pinnedRoute().flatMap(route -> route.links().stream().findFirst());
        Predicate<Receiver> ledAlong = other -> other.port().equals(port) && receiver.pinnedRoute().isPresent()
                || plan.routeTo(other.port()).filter(route -> firstLink.filter(route.links()::contains).isPresent())
                        .isPresent();
        Plan released = regrow(plan, draft -> draft.put(receiver.unpinned()), ledAlong.negate());
        return worseOff(plan, released).isEmpty() ? released
                : regrow(plan, draft -> draft.put(receiver.unpinned()), all -> true);
    }

    /** The receiver at a port, which must have joined. */
    public Receiver receiver(Plan plan, Port port) {
        return plan.receiver(port)
                .orElseThrow(() -> new Refusal("%s is not a receiver of this channel", network.name(port)));
    }

    /** The route of a receiver, which must have one. */
    public Route currentRoute(Plan plan, Port port) {
        Receiver receiver = receiver(plan, port);
        return plan.routeTo(port).filter(network::has)
                .orElseThrow(() -> new Refusal("%s has no route: %s", network.name(port), receiver.reason()));
    }

    /** The part of the network that has room for the plan's channel, and is not drained or carries it all the same. */
    public Network roomFor(Plan plan) {
        Network open = roomy(plan).withoutDrained(plan.tree().root());
        return crossesDrain(plan.tree()) ? roomy(plan).retaining(link -> open.has(link) || plan.tree().contains(link))
                : open;
    }

    /** The best route with room from a switch to the plan's root, over as little that is drained as can be. */
    public Optional<Route> routeToRoot(Plan plan, String from) {
        Network roomy = roomy(plan);
        Metric metric = plan.options().metric();
        String root = plan.tree().root();
        return network.drained().isEmpty() ? roomy.pathsFrom(from, metric).route(root)
                : ShortestPaths.from(roomy, from, metric, network.drained().avoidedWhile(usable ->
                        ShortestPaths.from(roomy, from, metric, usable).route(root).isPresent())).route(root);
    }

    public boolean hasRoom(Plan plan, Link link) {
        return room.fits(link, plan.options().bandwidth());
    }

    private Network roomy(Plan plan) {
        return plan.options().bandwidth() == 0 ? network : network.retaining(link -> hasRoom(plan, link));
    }

    private boolean crossesDrain(Tree tree) {
        return !network.drained().isEmpty()
                && tree.links().stream().anyMatch(network.drained().except(tree.root())::include);
    }

    /** Reshaping would draw more receivers onto a drained branch that has had to stay. */
    private Optional<Reshaper> reshaper(Plan plan, Draft draft) {
        return crossesDrain(draft.tree) ? Optional.empty() : Reshaper.of(roomFor(plan), draft);
    }

    /** Whether a new pin can neither break a limit nor release receivers to their best paths. */
    private static boolean movesOnlyWhatItMeets(ChannelOptions options, Receiver receiver) {
        return options.limits().isNone() && options.bandwidth() == 0
                && (receiver.pinnedRoute().isEmpty() || !Strategies.of(options).followsBestPaths());
    }

    private boolean losesPin(Receiver receiver) {
        return receiver.pinnedRoute().filter(route -> !network.has(route)).isPresent();
    }

    private Plan regrow(Plan plan, Consumer<Draft> change, Predicate<Receiver> stays) {
        Draft changed = new Draft(plan);
        change.accept(changed);
        ChannelOptions options = changed.options;
        if (!Strategies.of(options).followsBestPaths()) {
            return grow(changed, stays);
        }
        if (options.limits().isNone()) {
            return grow(changed, all -> false);
        }
        // Under both limits admission can miss a tree, so the best paths must not replace one that serves more.
        Plan start = changed.toPlan();
        Plan fresh = grow(new Draft(start), all -> false);
        Plan kept = grow(new Draft(start), stays);
        return worseOff(kept, fresh).isEmpty() ? fresh : kept;
    }

    private Plan grow(Draft draft, Predicate<Receiver> stays) {
        new Grower(network, room, draft).regrow(draft.tree.root(), stays);
        return draft.toPlan();
    }

    /** Refuses a change that would cost a receiver its service or its pin. */
    private Plan harmless(Plan before, Plan after) {
        worseOff(before, after).ifPresent(victim -> {
            throw new Refusal("that would leave %s unserved: %s", network.name(victim.port()), victim.reason());
        });
        for (Receiver receiver : after.receivers()) {
            Optional<String> failure = receiver.pin().flatMap(Pin::failure);
            if (failure.isPresent() && before.receiver(receiver.port()).flatMap(Receiver::pinnedRoute).isPresent()) {
                throw new Refusal("that would break the pin of %s: %s", network.name(receiver.port()), failure.get());
            }
        }
        return after;
    }

    private static Optional<Receiver> worseOff(Plan before, Plan after) {
        return after.receivers().stream().filter(receiver -> receiver.state() != State.SERVED
                && before.receiver(receiver.port()).filter(old -> old.state() == State.SERVED).isPresent()).findFirst();
    }
}
