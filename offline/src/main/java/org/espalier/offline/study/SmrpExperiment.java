package org.espalier.offline.study;

import static org.espalier.offline.sim.Simulator.MILLISECOND;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.espalier.offline.generate.FlatNetworks;
import org.espalier.offline.plan.PlannedTree;
import org.espalier.offline.study.report.Table;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Network;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.strategy.LocalDetour;
import org.espalier.routing.strategy.ShortestPathTree;
import org.espalier.routing.strategy.Strategy;
import org.espalier.routing.tree.Tree;
import org.espalier.routing.tree.TreeDraft;

/** Wu and Shin's section 4: each member in turn loses the link by which its route leaves the source. */
final class SmrpExperiment {
    private static final int GROUPS = 10;
    private static final int MEMBERS = 30;
    private static final double ALPHA = 0.2;
    private static final double D_THRESH = 0.3;

    private static final String RECOVERY = "% shorter recovery";
    private static final String DELAY = "% more delay";
    private static final String COST = "% more cost";

    private static final Sheet THRESHOLD = withPaper(Sheet.ofCurves("d-thresh",
            "SMRP against shortest paths with global repair, on %s", "D_thresh",
            "Figure 8 of \"SMRP: Fast Restoration of Multicast Sessions from Persistent Failures\". Percentages "
            + "are means over members or trees, and a link costs its delay. The paper gives neither its Waxman beta "
            + "nor its link costs, and these are the likely reasons where we differ."), List.of(D_THRESH));
    private static final Sheet DENSITY = withPaper(Sheet.ofCurves("degree", "SMRP as the network gets denser",
            "Waxman's alpha", "The mean degree runs from about 2.5 to about 11. In figure 9 the gain shrinks, to 12% "
            + "at a degree of 10, where ours grows. Our delays are distances, and a dense network has near neighbours; "
            + "with equal delays our gain stays level."), List.of(ALPHA));
    private static final Sheet GROUP_SIZE = withPaper(Sheet.ofCurves("group-size", "SMRP as the group grows, on %s",
            "members", "Figure 10, where the gain shrinks slightly."), List.of(20, 30, 40, 50));
    private static final Sheet SHARES = Sheet.of("repair", "Where the shorter recovery comes from, on %s", "comparison",
                    "The first row is figure 7's: a local detour against a new shortest path, on the same tree. In the "
                    + "second, both trees are repaired by local detours. We count only the new links of either repair; "
                    + "counting more of the new shortest path would raise the first row.")
            .withPaper(RECOVERY, List.of("local repair alone"), 33);
    private static final Sheet STRATEGIES = Sheet.of("strategies", "The controller's strategies side by side, on %s",
            "strategy", "With default options and up to 30 receivers. The last column is the share of the receivers "
            + "that the worst single link failure takes off the stream until it is repaired.");

    private final Network network;
    private final String source;
    private final List<String> members;

    private SmrpExperiment(Network network, int size, RandomGenerator random) {
        List<String> switches = Family.sample(network.switches(), size + 1, random);
        this.network = network;
        this.source = switches.get(0);
        this.members = switches.subList(1, switches.size());
    }

    private static Sheet withPaper(Sheet sheet, List<?> rows) {
        Sheet filled = sheet;
        for (Object row : rows) {
            filled = filled.withPaper(RECOVERY, List.of(row), 20).withPaper(DELAY, List.of(row), 5)
                    .withPaper(COST, List.of(row), 5);
        }
        return filled;
    }

    private static Family waxman(double alpha) {
        return Family.generated("100-switch Waxman networks",
                random -> FlatNetworks.waxman(100, alpha, FlatNetworks.USUAL_BETA, random));
    }

    static Stream<Table> run(Trials trials) {
        Family family = trials.family(waxman(ALPHA));
        return trials.run(family, List.of(THRESHOLD, DENSITY, GROUP_SIZE, SHARES, STRATEGIES), (random, tally) -> {
            Network network = family.draw(random);
            for (int i = 0; i < GROUPS; i++) {
                SmrpExperiment group = new SmrpExperiment(network, MEMBERS, random);
                for (double threshold : List.of(0.0, 0.1, 0.2, D_THRESH, 0.4, 0.6)) {
                    group.compare(threshold, tally, THRESHOLD, threshold);
                }
                group.shares(tally);
                List.of("shortest", "smrp", "steiner").forEach(strategy -> group.profile(strategy, tally));
                for (int size : Stream.of(10, 20, 30, 40, 50).map(each -> Math.min(each, network.switches().size() - 1))
                        .distinct().toList()) {
                    new SmrpExperiment(network, size, random).compare(D_THRESH, tally, GROUP_SIZE, size);
                }
            }
            for (double alpha : trials.onOwnNetwork() ? List.<Double>of() : List.of(0.15, ALPHA, 0.25, 0.3, 0.7)) {
                Network denser = waxman(alpha).draw(random);
                for (int i = 0; i < GROUPS; i++) {
                    new SmrpExperiment(denser, MEMBERS, random).compare(D_THRESH, tally, DENSITY, alpha);
                }
            }
        }).stream();
    }

    private Tree grow(String strategy, double threshold) {
        return PlannedTree.grow(network, source, members, ChannelOptions.DEFAULTS.with(
                Map.of(ChannelOption.STRATEGY, strategy, ChannelOption.D_THRESH, Double.toString(threshold))))
                .plan().tree();
    }

    private void compare(double threshold, Tally tally, Sheet sheet, Object row) {
        Tree shortest = grow("shortest", threshold);
        Tree smrp = grow("smrp", threshold);
        addSaving(tally, sheet, row, recoveries(smrp, new LocalDetour(smrp)), globalRecoveries(shortest));
        members.forEach(member ->
                tally.addExcess(sheet, row, DELAY, smrp.routeTo(member).delay(), shortest.routeTo(member).delay()));
        tally.addExcess(sheet, row, COST, cost(smrp), cost(shortest));
    }

    private void shares(Tally tally) {
        Tree shortest = grow("shortest", D_THRESH);
        Tree smrp = grow("smrp", D_THRESH);
        Map<String, Long> local = recoveries(shortest, new LocalDetour(shortest));
        addSaving(tally, SHARES, "local repair alone", local, globalRecoveries(shortest));
        addSaving(tally, SHARES, "SMRP's tree alone", recoveries(smrp, new LocalDetour(smrp)), local);
    }

    private void profile(String strategy, Tally tally) {
        Tree tree = grow(strategy, D_THRESH);
        tally.add(STRATEGIES, strategy, "links", tree.links().size());
        tally.add(STRATEGIES, strategy, "mean delay, ms", delay(tree), members.size() * (double) MILLISECOND);
        tally.add(STRATEGIES, strategy, "% behind one link", 100.0 * tree.downlinks(source).stream()
                .mapToInt(link -> tree.receiversBelow(link.to())).max().orElseThrow(), members.size());
    }

    /** Over the members that can recover on both trees. */
    private void addSaving(Tally tally, Sheet sheet, Object row, Map<String, Long> ours, Map<String, Long> base) {
        tally.add(sheet, row, RECOVERY, 0, 0);
        members.stream().filter(member -> ours.containsKey(member) && base.containsKey(member)).forEach(member ->
                tally.add(sheet, row, RECOVERY, 100.0 * (base.get(member) - ours.get(member)) / base.get(member)));
    }

    private Map<String, Long> globalRecoveries(Tree tree) {
        return recoveries(tree, new ShortestPathTree(Metric.DELAY));
    }

    /** The delay of the links that each member must add to get the stream again, if it can. */
    private Map<String, Long> recoveries(Tree tree, Strategy repair) {
        Map<String, Long> distances = new HashMap<>();
        for (Link failed : tree.downlinks(source)) {
            Network left = network.retaining(link -> !link.sameCable(failed));
            TreeDraft live = new TreeDraft(tree);
            live.cut(failed.to());
            tree.subtree(failed.to()).stream().filter(members::contains).forEach(member ->
                    repair.join(left, live, member).ifPresent(branch -> distances.put(member, branch.route().delay())));
        }
        return distances;
    }

    private long delay(Tree tree) {
        return members.stream().mapToLong(member -> tree.routeTo(member).delay()).sum();
    }

    private static long cost(Tree tree) {
        return tree.links().stream().mapToLong(Link::delay).sum();
    }
}
