package org.espalier.offline.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.espalier.offline.generate.FlatNetworks;
import org.espalier.offline.plan.PlannedTree;
import org.espalier.routing.net.Network;
import org.espalier.routing.pair.Copy;
import org.espalier.routing.pair.JoinBatch;
import org.espalier.routing.pair.PairLimits;
import org.espalier.routing.pair.PairPlan;
import org.espalier.routing.pair.PairPlanner;
import org.espalier.routing.pair.PairReceiver;
import org.espalier.routing.pair.PairTerms;
import org.espalier.routing.pair.Pairing;
import org.espalier.routing.pair.PlanPair;
import org.espalier.routing.plan.FreeBandwidth;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.tree.Tree;

/**
 * Compares each receiver's total delay in a pair of trees with the best that it could have alone, on Waxman graphs: as
 * {@code plan} grows them, and as the controller does for joins in random order, before and after it plans again.
 */
public final class PairBenchmark {
    private static final int NETWORKS = 100;
    private static final int SWITCHES = 60;
    private static final int RECEIVERS = 20;

    private PairBenchmark() {
    }

    public static void main(String[] arguments) {
        System.out.println("| Alpha | Mean degree | Sources | `plan`: mean | worst | As joined: mean | worst "
                + "| Planned again: mean | worst |");
        System.out.println("|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        for (double alpha : new double[] {0.2, 0.4, 0.8}) {
            System.out.println(row(alpha, 1));
            System.out.println(row(alpha, 2));
        }
    }

    private static String row(double alpha, int sources) {
        List<DoubleSummaryStatistics> columns = Stream.generate(DoubleSummaryStatistics::new).limit(3).toList();
        double links = 0;
        for (int seed = 1; seed <= NETWORKS; seed++) {
            Random random = new Random(seed);
            Network network = FlatNetworks.waxman(SWITCHES, alpha, FlatNetworks.USUAL_BETA, random).network();
            links += network.links().size();
            List<String> switches = new ArrayList<>(network.switches());
            Collections.shuffle(switches, random);
            List<Double> stretches =
                    stretches(network, switches.get(0), switches.get(sources - 1), switches.subList(2, 2 + RECEIVERS));
            for (int i = 0; i < columns.size(); i++) {
                columns.get(i).accept(stretches.get(i));
            }
        }
        StringBuilder row = new StringBuilder(
                String.format(Locale.ROOT, "| %.1f | %.1f | %d |", alpha, links / NETWORKS / SWITCHES, sources));
        columns.forEach(column ->
                row.append(String.format(Locale.ROOT, " %.3f | %.3f |", column.getAverage(), column.getMax())));
        return row.toString();
    }

    /** Each is the mean over the receivers. One that joins an empty plan gets its own best pair. */
    private static List<Double> stretches(Network network, String source, String secondSource, List<String> ends) {
        PairPlanner planner = new PairPlanner(network, FreeBandwidth.WHOLE_LINKS, 0);
        PairPlan empty = new PairPlan(source, secondSource, PairLimits.NONE);
        BiFunction<Tree, Tree, Double> stretch = (first, second) -> ends.stream().mapToDouble(end -> {
            PairPlan own = planner.join(empty, PairReceiver.ofBoth(end));
            return totalDelay(first, second, end) / totalDelay(own.tree(Copy.FIRST), own.tree(Copy.SECOND), end);
        }).average().orElseThrow();
        PairPlan batch = JoinBatch.of(planner, empty, ends.stream().map(PairReceiver::ofBoth).toList()).plan();

        Pairing pairing = new Pairing(network, FreeBandwidth.WHOLE_LINKS, FreeBandwidth.WHOLE_LINKS, PairTerms.NONE);
        PlanPair joined = pairing.pair(new PlanPair(new Plan(source, ChannelOptions.DEFAULTS),
                new Plan(secondSource, ChannelOptions.DEFAULTS)));
        for (String end : ends) {
            for (Copy copy : Copy.values()) {
                joined = pairing.change(joined, copy,
                        new Planner(network).join(joined.plan(copy), PlannedTree.hostPort(end)));
            }
        }
        return Stream.concat(Stream.of(stretch.apply(batch.tree(Copy.FIRST), batch.tree(Copy.SECOND))),
                Stream.of(joined, pairing.separate(joined))
                        .map(pair -> stretch.apply(pair.plan(Copy.FIRST).tree(), pair.plan(Copy.SECOND).tree())))
                .toList();
    }

    private static double totalDelay(Tree first, Tree second, String end) {
        return first.routeTo(end).delay() + second.routeTo(end).delay();
    }
}
