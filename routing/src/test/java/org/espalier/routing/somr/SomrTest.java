package org.espalier.routing.somr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.routing.Networks;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Limits;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.protocol.Unicast;
import org.espalier.routing.strategy.Branch;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;
import org.junit.jupiter.api.Test;

class SomrTest {
    /** The fewest-hop route has a slow link after A, which is within a limit of 10 ms until the last hop. */
    private static final Network SLOW_MIDDLE = Networks.of("S-A A-B:8 B-T:3 A-C C-D D-T");

    private static Limits millis(long delay) {
        return new Limits(delay * Link.DEFAULT_DELAY, Double.POSITIVE_INFINITY);
    }

    private static Optional<String> join(Network network, Limits limits, Branching branching) {
        return new Somr(limits, branching).join(network, new Tree("S"), "T").map(Branch::route).map(network::name);
    }

    @Test
    void theFirstPhaseTakesTheUnicastRouteIfItWillDo() {
        assertThat(join(SLOW_MIDDLE, millis(12), Branching.DEFAULT)).hasValue("S > A > B > T");
    }

    @Test
    void anEarlyWarningBranchesBeforeTheLimitIsBroken() {
        assertThat(join(SLOW_MIDDLE, millis(10), Branching.DEFAULT)).hasValue("S > A > C > D > T");
    }

    @Test
    void levelAndDegreeNarrowTheSearch() {
        assertThat(join(SLOW_MIDDLE, millis(10), new Branching(1, 5, true))).isEmpty();
        assertThat(join(SLOW_MIDDLE, millis(10), new Branching(3, 1, true))).isEmpty();
        assertThatThrownBy(() -> new Branching(0, 5, true)).isInstanceOf(Refusal.class);
    }

    @Test
    void directivityForbidsASecondDetour() {
        Network network = Networks.of("S-T:20 S-A A-T:20 A-B B-T");
        assertThat(join(network, millis(10), new Branching(3, 5, true))).isEmpty();
        assertThat(join(network, millis(10), new Branching(3, 5, false))).hasValue("S > A > B > T");
    }

    @Test
    void lossIsLimitedLikeDelay() {
        Network.Builder lossy = Network.builder();
        Networks.of("S-A A-B B-T A-C C-D D-T").links().forEach(link -> lossy.addLink(
                new Link(link.src(), link.dst(), link.delay(), link.bandwidth(), link.touches("B") ? 3 : 1)));
        assertThat(join(lossy.build(), new Limits(Long.MAX_VALUE, 5), Branching.DEFAULT)).hasValue("S > A > C > D > T");
    }

    /** Each detour adds two hops, and the second member inherits the first one's. */
    @Test
    void theorem4DoesNotHoldForTheWholeRouteOfALaterMember() {
        Network network = Networks.of("S-M:8 S-A A-B B-M M-X:5 M-T:50 M-C C-D D-T");
        Somr somr = new Somr(millis(10), Branching.DEFAULT);
        TreeDraft tree = new TreeDraft("S");
        List.of("X", "T").forEach(id -> tree.addReceiver(somr.join(network, tree, id).orElseThrow().route()));
        assertThat(tree.routeTo("T").hops()).isEqualTo(new Unicast(network).hops("S", "T") + 4);
    }

    @Property(seed = "1", tries = 200)
    void aBranchKeepsTheLimitsAndTouchesTheTreeOnlyAtItsStart(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = Networks.random(random, 20).retaining(link -> random.nextInt(10) > 0);
        Limits limits = millis(5 + random.nextInt(20));
        TreeDraft tree = new TreeDraft("s0");
        for (String id : network.switches()) {
            new Somr(limits, Branching.DEFAULT).join(network, tree, id).map(Branch::route).ifPresent(branch -> {
                assertThat(branch.switches()).filteredOn(tree::contains).containsExactly(branch.start());
                assertThat(network.has(branch) && !branch.hasLoop()).isTrue();
                tree.addReceiver(branch);
                assertThat(tree.routeTo(id).delay()).isLessThanOrEqualTo(limits.maxDelay());
            });
        }
    }

    /** Theorems 1 to 3, and theorem 4 for the way that each GROW itself goes. */
    @Property(seed = "2", tries = 400)
    void theTheoremsHoldForConcurrentJoinsInAnyOrderOfMessages(@ForAll long seed, @ForAll boolean directivity) {
        Random random = new Random(seed);
        Network network = Networks.random(random, 20);
        Unicast unicast = new Unicast(network);
        Limits limits = millis(5 + random.nextInt(20));
        Branching branching = new Branching(1 + random.nextInt(3), 1 + random.nextInt(5), directivity);
        SomrRouters routers = new SomrRouters(network.retaining(link -> random.nextInt(10) > 0), unicast,
                new Tree("s0"), limits, branching);
        List<SomrMessage> pending = new ArrayList<>();
        network.switches().stream().filter(id -> random.nextBoolean()).forEach(id -> pending.addAll(routers.join(id)));
        Map<SomrMessage, Integer> growHops = new IdentityHashMap<>();
        for (int count = 0; !pending.isEmpty(); count++) {
            assertThat(count).as("theorem 3: it ends").isLessThan(50_000);
            SomrMessage message = pending.remove(random.nextInt(pending.size()));
            for (SomrMessage sent : routers.receive(message)) {
                pending.add(sent);
                if (sent instanceof SomrMessage.Grow) {
                    String member = ((SomrMessage.Grow) sent).member;
                    growHops.put(sent, growHops.getOrDefault(message, 0) + 1);
                    assertThat(growHops.get(sent) + unicast.hops(sent.link().to(), member) - unicast.hops("s0", member))
                            .as("theorem 4").isLessThanOrEqualTo(directivity ? 2 : 2 * branching.level());
                }
            }
            assertThat(routers.onTree()).as("theorems 1 and 2: one tree").allMatch(id -> hangsFromRoot(routers, id));
        }
        for (String id : routers.onTree()) {
            assertThat(routers.routeTo(id).delay()).isLessThanOrEqualTo(limits.maxDelay());
            assertThat(routers.onTree()).as("no bare branch").anyMatch(
                    member -> routers.isMember(member) && routers.routeTo(member).switches().contains(id));
        }
    }

    private static boolean hangsFromRoot(SomrRouters routers, String id) {
        Route route = routers.routeTo(id);
        if (route.hops() == 0) {
            return id.equals("s0");
        }
        Link uplink = route.links().get(route.hops() - 1);
        return !route.hasLoop() && routers.onTree().contains(uplink.from())
                && routers.routeTo(uplink.from()).then(uplink).equals(route);
    }
}
