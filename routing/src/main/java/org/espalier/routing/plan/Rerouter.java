package org.espalier.routing.plan;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Search;
import org.espalier.routing.search.RouteSearch;
import org.espalier.routing.search.SearchResult;
import org.espalier.routing.tree.Tree;

/** Finds one receiver a route that avoids some links, and pins it. */
public final class Rerouter {
    private static final Search FIRST_SEARCH = Search.parse("2-hop+sender");

    private final Planner planner;
    private final Network network;
    private final Plan plan;
    private final Port port;
    private final Set<Link> avoid;
    private final Set<Link> bothWays;
    private final Pin.Owner owner;

    /** The links to avoid count in both directions. */
    public Rerouter(Planner planner, Plan plan, Port port, Set<Link> avoid, Pin.Owner owner) {
        this.planner = planner;
        this.network = planner.network();
        this.plan = plan;
        this.port = port;
        this.avoid = avoid;
        this.bothWays = new HashSet<>(avoid);
        avoid.forEach(link -> bothWays.add(link.reversed()));
        this.owner = owner;
    }

    /** By the given search alone. */
    public Result by(Search search, PinSetup setup) {
        return pin(find(search, planner.roomFor(plan)), setup);
    }

    /** By {@code 2-hop+sender} and, if that finds nothing that can be pinned, on the whole topology. */
    public Result widening(PinSetup setup) {
        Network roomy = planner.roomFor(plan);
        Tree pinned = rules().pinnedTree();
        Predicate<Route> usable = route -> pinned.merged(route).links().stream().noneMatch(this::avoided)
                && pinned.merged(route).meets(plan.options().limits());
        SearchResult found = find(FIRST_SEARCH, roomy);
        if (found.route().filter(usable).isEmpty()) {
            found = RouteSearch.global(roomy, plan.options().metric(), planner.currentRoute(plan, port),
                    link -> !avoided(link) && pinned.agreesWith(link));
        }
        // With no way past the earlier pins, the route that ignores them shows which one is in the way.
        return pin(found.route().isPresent() ? found : find(Search.GLOBAL, roomy), setup);
    }

    private SearchResult find(Search search, Network within) {
        return RouteSearch.run(search, within, plan.options().metric(), planner.currentRoute(plan, port), avoid,
                port.hashCode());
    }

    private Result pin(SearchResult found, PinSetup setup) {
        Route route = found.route().orElseThrow(() -> new Refusal("no route to %s avoids %s (last searched: %s)",
                network.name(port), avoid.stream().map(network::name).sorted().collect(Collectors.joining(", ")),
                found.step()));
        PinRules rules = rules();
        Optional<Link> kept = rules.pinnedTree().merged(route).links().stream().filter(this::avoided).findFirst();
        if (kept.isPresent()) {
            throw new Refusal("the pin of %s keeps %s on link %s; unpin or re-route it first",
                    rules.holders(kept.get()::equals), network.name(port), network.name(kept.get()));
        }
        return new Result(planner.pin(plan, port, route, setup, owner), found);
    }

    private PinRules rules() {
        return new PinRules(network, plan, port, owner);
    }

    private boolean avoided(Link link) {
        return bothWays.contains(link);
    }

    /** The plan with the new pin, and the search that found its route. */
    public static final class Result {
        private final Plan plan;
        private final SearchResult search;

        private Result(Plan plan, SearchResult search) {
            this.plan = plan;
            this.search = search;
        }

        public Plan plan() {
            return plan;
        }

        public SearchResult search() {
            return search;
        }
    }
}
