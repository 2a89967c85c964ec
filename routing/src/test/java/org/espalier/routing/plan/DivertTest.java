package org.espalier.routing.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.espalier.routing.Networks.host;
import static org.espalier.routing.Networks.pick;
import static org.espalier.routing.Plans.grown;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.espalier.routing.Networks;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.ShortestPaths;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.StrategyName;

class DivertTest {
    /** A bandwidth that fits everywhere changes no route, but makes each pin grow the whole tree again. */
    @Property(seed = "1", tries = 300)
    void layingAPinOverTheTreeGivesWhatGrowingItAgainWould(@ForAll long seed, @ForAll StrategyName strategy) {
        Random random = new Random(seed);
        Network network = Networks.random(random, 15);
        Planner planner = new Planner(network);
        List<String> receivers = random.ints(6).mapToObj(i -> pick(random, network.switches()))
                .collect(Collectors.toList());
        Plan laid = grown(network, "strategy=" + strategy, "s0", receivers.toArray(String[]::new));
        Plan regrown = grown(network, "bandwidth=1 strategy=" + strategy, "s0", receivers.toArray(String[]::new));
        for (int i = 0; i < 8; i++) {
            String receiver = pick(random, receivers);
            var route = ShortestPaths.from(network, "s0", Metric.HOPS, link -> random.nextInt(3) > 0).route(receiver);
            if (route.isPresent()) {
                laid = planner.pin(laid, host(receiver), route.get(), PinSetup.APM, Pin.Owner.OPERATOR);
                regrown = planner.pin(regrown, host(receiver), route.get(), PinSetup.APM, Pin.Owner.OPERATOR);
            }
            assertThat(laid.tree().links()).isEqualTo(regrown.tree().links());
            assertThat(sharings(laid)).isEqualTo(sharings(regrown));
        }
    }

    private static List<Long> sharings(Plan plan) {
        return plan.tree().switches().stream().map(plan.tree()::sharing).collect(Collectors.toList());
    }
}
