package org.espalier.offline.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.espalier.offline.draw.PairPicture;
import org.espalier.offline.draw.TreePicture;
import org.espalier.offline.plan.PairJson;
import org.espalier.offline.plan.PairText;
import org.espalier.offline.plan.PlanJson;
import org.espalier.offline.plan.PlanText;
import org.espalier.offline.plan.PlannedPair;
import org.espalier.offline.plan.PlannedTree;
import org.espalier.offline.topology.SwitchNames;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

@Command(name = "plan", sortOptions = false, abbreviateSynopsis = true,
        modelTransformer = PlanCommand.ChannelFlags.class,
        description = "Show the tree that the controller would build for one channel, or plan a pair of trees.")
final class PlanCommand extends TopologyCommand {
    @Option(names = "--source", required = true, paramLabel = "SWITCH", description = "The source's switch.")
    private String source;

    @Option(names = "--receivers", paramLabel = "SWITCH,...",
            description = "The receivers' switches, in the order in which they join.")
    private List<String> receivers = new ArrayList<>();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--svg", paramLabel = "FILE", description = "Also draw the tree there.")
    private Path picture;

    @Mixin
    private PairFlags pair;

    @Override
    public void run() {
        if (receivers.isEmpty() && !pair.namesReceivers()) {
            throw badUsage("Missing required option: '--receivers=SWITCH,...'");
        }
        ChannelOptions options = ChannelOptions.DEFAULTS;
        for (ChannelOption option : PlannedTree.OPTIONS) {
            if (wasGiven(option.flag())) {
                options = options.with(option, valueOf(option.flag()));
            }
        }
        pair.check(options, this::wasGiven);
        Topology topology = readTopology();
        SwitchNames names = new SwitchNames(topology);
        String root = names.find(source);
        List<String> switches = receivers.stream().flatMap(list -> names.findAll(list).stream()).toList();
        if (switches.isEmpty() && !receivers.isEmpty()) {
            throw new Refusal("--receivers names no switch");
        }
        if (pair.isWanted()) {
            show(topology, pair.plan(topology, root, switches, options));
        } else {
            show(topology, PlannedTree.grow(topology.network(), root, switches, options));
        }
    }

    private void show(Topology topology, PlannedPair planned) {
        if (picture != null) {
            save(picture, PairPicture.draw(topology, planned));
        }
        tellAssumptions();
        if (json) {
            print(PairJson.of(planned));
        } else {
            PairText.print(planned, out()::println);
        }
    }

    private void show(Topology topology, PlannedTree planned) {
        if (picture != null) {
            save(picture, TreePicture.draw(topology, planned));
        }
        tellAssumptions();
        if (json) {
            print(PlanJson.of(planned));
        } else {
            PlanText.print(planned, out()::println);
        }
    }

    /** Gives the command a flag for every channel option. */
    static final class ChannelFlags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            for (ChannelOption option : PlannedTree.OPTIONS) {
                OptionSpec.Builder flag = OptionSpec.builder(option.flag()).description(option.help());
                command.addOption(option.isSwitch() ? flag.type(boolean.class).build()
                        : flag.type(String.class).paramLabel(option.valueLabel()).build());
            }
            return command;
        }
    }
}
