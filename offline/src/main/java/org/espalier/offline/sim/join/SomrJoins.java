package org.espalier.offline.sim.join;

import java.util.List;
import java.util.SplittableRandom;
import org.espalier.offline.sim.Simulator;
import org.espalier.routing.somr.Branching;
import org.espalier.routing.somr.SomrRouters;
import org.espalier.routing.tree.Tree;

/** SoMR among simulated routers, with {@code atOnce} members starting their joins at the same moment. */
public record SomrJoins(Branching branching, int atOnce) implements JoinProtocol {
    @Override
    public Joins run(Group group, List<String> members) {
        Simulator simulator = new Simulator(new SplittableRandom(0));
        SomrRouters routers =
                new SomrRouters(group.network(), group.unicast(), new Tree(group.root()), group.limits(), branching);
        for (int first = 0; first < members.size(); first += atOnce) {
            members.stream().skip(first).limit(atOnce)
                    .forEach(member -> simulator.deliver(routers.join(member), 0, routers::receive));
            simulator.run();
        }
        return new Joins((int) members.stream().filter(routers::isMember).count(), simulator.packets());
    }
}
