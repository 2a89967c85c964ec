package org.espalier.offline.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.espalier.offline.plan.PlannedPair;
import org.espalier.offline.plan.PlannedTree;
import org.espalier.offline.topology.SwitchNames;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.pair.Copy;
import org.espalier.routing.pair.PairReceiver;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Measure;
import org.espalier.routing.policy.Protection;
import org.espalier.routing.policy.Refusal;
import picocli.CommandLine.Option;

/** The flags of {@code plan} that ask for a pair of trees. */
final class PairFlags {
    private static final double MOST_SKEW_MS = 1e9;

    @Option(names = "--pair", description = "Plan two trees, kept apart. Each of --receivers takes both copies.")
    private boolean wanted;

    @Option(names = "--second-source", paramLabel = "SWITCH",
            description = "pair: where the second copy enters; at --source by default.")
    private String secondSource;

    @Option(names = "--first-only", paramLabel = "SWITCH,...", description = "pair: receivers of the first copy alone.")
    private List<String> firstOnly = new ArrayList<>();

    @Option(names = "--second-only", paramLabel = "SWITCH,...",
            description = "pair: receivers of the second copy alone.")
    private List<String> secondOnly = new ArrayList<>();

    @Option(names = "--legs", paramLabel = "SWITCH,SWITCH",
            description = "pair: one receiver, with the first copy at one switch and the second at another.")
    private List<String> legs = new ArrayList<>();

    @Option(names = "--max-skew", paramLabel = "MS",
            description = "pair: the most by which a receiver's two delays may differ, such as 10 or 500us; or none.")
    private String maxSkew = "none";

    boolean isWanted() {
        return wanted;
    }

    boolean namesReceivers() {
        return !firstOnly.isEmpty() || !secondOnly.isEmpty() || !legs.isEmpty();
    }

    /** Refuses a flag that would have no effect. */
    void check(ChannelOptions options, Predicate<String> given) {
        for (String flag : List.of("--second-source", "--first-only", "--second-only", "--legs", "--max-skew")) {
            if (!wanted && given.test(flag)) {
                throw new Refusal("%s needs --pair", flag);
            }
        }
        for (ChannelOption option : PlannedTree.OPTIONS) {
            boolean applies = PlannedPair.OPTIONS.contains(option)
                    || option == ChannelOption.PROTECTION && options.protection() == Protection.NONE;
            if (wanted && !applies && given.test(option.flag())) {
                throw new Refusal("%s does not apply to --pair, which routes by delay and plans no bypasses",
                        option.flag());
            }
        }
    }

    PlannedPair plan(Topology topology, String source, List<String> takingBoth, ChannelOptions options) {
        SwitchNames names = new SwitchNames(topology);
        List<PairReceiver> receivers = new ArrayList<>(takingBoth.stream().map(PairReceiver::ofBoth).toList());
        for (String typed : legs) {
            List<String> two = names.findAll(typed);
            if (two.size() != 2) {
                throw new Refusal("--legs must name two switches, not '%s'; repeat it for each receiver", typed);
            }
            receivers.add(PairReceiver.withLegs(two.get(0), two.get(1)));
        }
        receivers.addAll(only(Copy.FIRST, "--first-only", firstOnly, names));
        receivers.addAll(only(Copy.SECOND, "--second-only", secondOnly, names));
        return PlannedPair.grow(topology.network(), source, secondSource == null ? source : names.find(secondSource),
                receivers, options, skewLimit());
    }

    private static List<PairReceiver> only(Copy copy, String flag, List<String> lists, SwitchNames names) {
        List<String> switches = lists.stream().flatMap(list -> names.findAll(list).stream()).toList();
        if (switches.isEmpty() && !lists.isEmpty()) {
            throw new Refusal("%s names no switch", flag);
        }
        return switches.stream().map(id -> PairReceiver.ofOnly(copy, id)).toList();
    }

    private Optional<Double> skewLimit() {
        if (maxSkew.strip().equalsIgnoreCase("none")) {
            return Optional.empty();
        }
        double millis = Measure.DELAY.parse(maxSkew.strip())
                .orElseThrow(() -> new Refusal("--max-skew must be a number, not '%s'", maxSkew));
        Subcommand.requireWithin("--max-skew", millis, 0, MOST_SKEW_MS);
        return Optional.of(millis);
    }
}
