package org.espalier.offline.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.espalier.offline.generate.TransitStub;
import org.espalier.offline.plan.PlannedTree;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Port;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;

/** One large channel on a large transit-stub network, the same in every run. */
final class Workload {
    static final int SWITCHES = 5100;
    static final int RECEIVERS = 1000;

    final Random random = new Random(1);
    final Network network = TransitStub.ofSize(SWITCHES).generate(random).network();
    final Planner planner = new Planner(network);
    /** The source's switch, then the receivers', then the rest. */
    final List<String> switches = new ArrayList<>(network.switches());

    Workload() {
        Collections.shuffle(switches, random);
    }

    List<Port> ports(int from, int to) {
        return switches.subList(from, to).stream().map(PlannedTree::hostPort).toList();
    }

    Plan plan(String strategy) {
        Plan plan = new Plan(switches.get(0), ChannelOptions.DEFAULTS.with(ChannelOption.STRATEGY, strategy));
        for (Port receiver : ports(1, 1 + RECEIVERS)) {
            plan = planner.join(plan, receiver);
        }
        return plan;
    }
}
