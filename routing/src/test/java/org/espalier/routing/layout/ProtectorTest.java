package org.espalier.routing.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.routing.Networks.host;
import static org.espalier.routing.Networks.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.routing.Networks;
import org.espalier.routing.Plans;
import org.espalier.routing.Risks;
import org.espalier.routing.SlowRoutes;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.Protection;
import org.junit.jupiter.api.Test;

/** A-B carries the stream. The way round it by C is quicker than that by D. */
class ProtectorTest {
    private static final Network PLAIN = Networks.of("A-B A-C C-B A-D:3 D-B");

    private final List<Bypass> pool = new ArrayList<>();

    @Test
    void aBypassKeepsOutOfItsLinksRiskGroupEvenWithoutRoom() {
        Network network = Risks.on(PLAIN, "A-B:duct A-C:duct D-B:card");
        assertThat(describe(protect(network, link -> true, Layout.EMPTY))).isEqualTo("A D B");
        assertThat(describe(protect(network, link -> !link.touches("D"), Layout.EMPTY)))
                .isEqualTo("A D B: its bypass has no room");
    }

    @Test
    void whatCannotBeAvoidedIsNamed() {
        Network network = Risks.on(PLAIN, "A-B:card,duct A-C:card,duct A-D:card");
        assertThat(describe(protect(network, link -> true, Layout.EMPTY)))
                .isEqualTo("A D B: its bypass is in risk group card too");
    }

    @Test
    void aBypassInUseMakesWayWhenItsRiskBecomesKnownAndOnlyThen() {
        Layout first = protect(PLAIN, link -> true, Layout.EMPTY);
        assertThat(describe(first)).isEqualTo("A C B");
        Layout second = protect(Risks.on(PLAIN, "A-B:duct C-B:duct"), link -> true, first);
        assertThat(describe(second)).isEqualTo("A D B");
        assertThat(describe(protect(PLAIN, link -> true, second))).isEqualTo("A D B");
    }

    @Test
    void noOtherWayRoundSharesOnlyPartOfWhatABypassShares() {
        int leftShared = 0;
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Network network = Risks.random(Networks.random(random, 8), random, 3);
            Leg leg = new Protector(network, link -> true, new Pool(), Layout.EMPTY)
                    .protect(tree(network, "s0", "s1", "s2"), Protection.LINK).trees().get(0);
            pool.clear();
            for (Link link : leg.tree().links()) {
                for (Bypass bypass : leg.guard(link).bypasses()) {
                    Set<String> shared = shared(link, bypass.route());
                    leftShared += shared.size();
                    assertThat(leg.guard(link).shortfall().isPresent()).isEqualTo(!shared.isEmpty());
                    assertThat(SlowRoutes.between(Networks.cut(network, link), link.from(), link.to()))
                            .as("seed %d", seed).map(other -> shared(link, other))
                            .noneMatch(other -> shared.containsAll(other) && other.size() < shared.size());
                }
            }
        }
        assertThat(leftShared).isPositive();
    }

    private static Set<String> shared(Link link, Route route) {
        return link.risks().stream().filter(risk -> !route.allLinks(each -> !each.risks().contains(risk)))
                .collect(Collectors.toSet());
    }

    private static Layout tree(Network network, String root, String... receivers) {
        return Layouts.of(new Planner(network), Plans.grown(network, "", root, receivers),
                List.of(Sender.at(host(root))));
    }

    private Layout protect(Network network, Predicate<Link> hasRoom, Layout before) {
        return new Protector(network, hasRoom, new Pool(), before).protect(tree(PLAIN, "A", "B"), Protection.LINK);
    }

    private static String describe(Layout layout) {
        Guard guard = layout.trees().get(0).guard(link(PLAIN, "A", "B"));
        return String.join(" ", guard.bypasses().get(0).route().switches())
                + guard.shortfall().map(why -> ": " + why).orElse("");
    }

    private final class Pool implements BypassPool {
        @Override
        public List<Bypass> around(Link guarded) {
            return pool.stream().filter(bypass -> bypass.guarded().equals(guarded)).collect(Collectors.toList());
        }

        @Override
        public boolean hold(Bypass bypass) {
            return true;
        }

        @Override
        public Optional<Bypass> create(Link guarded, Route route, boolean hasSharedEnd) {
            pool.add(new Bypass(1 + pool.size(), guarded, route, hasSharedEnd));
            return Optional.of(pool.get(pool.size() - 1));
        }
    }
}
