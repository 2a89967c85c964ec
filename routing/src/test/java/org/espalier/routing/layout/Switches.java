package org.espalier.routing.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Priorities;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.Protection;

/** Flow tables in memory, which take one channel's updates a flow at a time. */
public final class Switches implements BypassPool {
    private final Set<Flow> flows = new LinkedHashSet<>();
    private final List<Bypass> bypasses = new ArrayList<>();
    private final int tags;
    private Installation installed = Installation.NOTHING;

    public Switches(int tags) {
        this.tags = tags;
    }

    public Set<Flow> flows() {
        return flows;
    }

    public Installation installed() {
        return installed;
    }

    public Update install(Network network, Layout layout, Protection protection) {
        return install(network, layout, protection, 1, new Random(0), () -> { });
    }

    /** Applies each stage in a random order, and calls {@code check} after every single flow. */
    Update install(Network network, Layout layout, Protection protection, int revisions, Random random,
                   Runnable check) {
        Layout guarded = new Protector(network, link -> true, this, installed.layout()).protect(layout, protection);
        List<Flow> headStart = HeadStart.of(installed, layout, installed.revision() + revisions);
        Update update = Update.between(installed, guarded, installed.revision() + revisions + 1, network::has,
                network::isOutOfTouch);
        List<Flow> overridden = new ArrayList<>(headStart);
        overridden.addAll(update.overridden());
        List<List<Flow>> stages =
                List.of(headStart, update.prepared(), update.activating(), overridden, update.draining());
        for (int stage = 0; stage < stages.size(); stage++) {
            boolean adds = stage < 3;
            List<Flow> shuffled = new ArrayList<>(stages.get(stage));
            Collections.shuffle(shuffled, random);
            for (Flow flow : shuffled) {
                linkFlowsOf(List.of(flow)).forEach(flows::add);
                if (!(adds ? flows.add(flow) : flows.remove(flow))) {
                    throw new AssertionError("added twice or never: " + flow);
                }
                check.run();
            }
        }
        installed = update.result();
        Set<Bypass> used = guarded.bypasses();
        bypasses.stream().filter(bypass -> !used.contains(bypass))
                .forEach(bypass -> bypass.flows().forEach(flows::remove));
        bypasses.retainAll(used);
        Set<Flow> needed = linkFlowsOf(installed.flows());
        flows.removeIf(flow -> flow.priority() == Priorities.ofLinkFlow(0) && !needed.contains(flow));
        return update;
    }

    private static Set<Flow> linkFlowsOf(List<Flow> some) {
        return some.stream().flatMap(flow -> LinkFlow.neededBy(flow.match()).stream())
                .map(port -> LinkFlow.at(port, 0)).collect(Collectors.toSet());
    }

    @Override
    public List<Bypass> around(Link guarded) {
        return bypasses.stream().filter(bypass -> bypass.guarded().equals(guarded)).collect(Collectors.toList());
    }

    @Override
    public boolean hold(Bypass bypass) {
        return bypasses.contains(bypass);
    }

    @Override
    public Optional<Bypass> create(Link guarded, Route route, boolean hasSharedEnd) {
        Set<Integer> taken = bypasses.stream().map(Bypass::tag).collect(Collectors.toSet());
        Optional<Bypass> created = IntStream.rangeClosed(1, tags).boxed().filter(tag -> !taken.contains(tag))
                .findFirst().map(tag -> new Bypass(tag, guarded, route, hasSharedEnd));
        created.ifPresent(bypass -> {
            bypasses.add(bypass);
            flows.addAll(bypass.flows());
        });
        return created;
    }
}
