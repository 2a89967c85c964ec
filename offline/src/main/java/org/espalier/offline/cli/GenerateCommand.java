package org.espalier.offline.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.espalier.offline.generate.FlatNetworks;
import org.espalier.offline.generate.GraphMlWriter;
import org.espalier.offline.generate.TransitStub;
import org.espalier.offline.topology.Topology;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "generate", sortOptions = false, description = "Make a connected random network, as GraphML.")
final class GenerateCommand extends Subcommand {
    private static final int MAX_SWITCHES = 10_000;

    @Parameters(paramLabel = "MODEL", description = "waxman, doar-leslie, transit-stub or power-law.")
    private String modelName;

    @Option(names = "--switches", paramLabel = "N", description = "How many switches (default: ${DEFAULT-VALUE}).")
    private int switches = 100;

    @Option(names = "--degree", paramLabel = "D",
            description = "The mean degree, for doar-leslie and power-law (default: ${DEFAULT-VALUE}).")
    private double degree = 4;

    @Option(names = "--alpha", paramLabel = "A",
            description = "The density of links, for waxman (default: ${DEFAULT-VALUE}).")
    private double alpha = 0.2;

    @Option(names = "--beta", paramLabel = "B",
            description = "The reach of links, for waxman and doar-leslie (default: ${DEFAULT-VALUE}).")
    private double beta = FlatNetworks.USUAL_BETA;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the network (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(names = "--out", paramLabel = "FILE", description = "Save it there instead of printing it.")
    private Path file;

    @Override
    public void run() {
        Model model = Words.choice(Model.class, "the model", modelName);
        for (String flag : List.of("--degree", "--alpha", "--beta")) {
            if (wasGiven(flag) && !model.flags.contains(flag)) {
                throw new Refusal("%s does not apply to %s", flag, Words.of(model));
            }
        }
        requireWithin("--switches", switches, 4, MAX_SWITCHES);
        requireWithin("--degree", degree, 2, 40);
        requireWithin("--alpha", alpha, 0.001, 1);
        requireWithin("--beta", beta, 0.01, 1);
        SplittableRandom random = new SplittableRandom(seed);
        Topology topology = switch (model) {
            case WAXMAN -> FlatNetworks.waxman(switches, alpha, beta, random);
            case DOAR_LESLIE -> FlatNetworks.doarLeslie(switches, degree, beta, random);
            case TRANSIT_STUB -> TransitStub.ofSize(switches).generate(random);
            case POWER_LAW -> FlatNetworks.powerLaw(switches, degree, random);
        };
        if (file == null) {
            out().print(GraphMlWriter.write(topology));
            out().flush();
        } else {
            save(file, GraphMlWriter.write(topology));
            err().println(file + ": " + switches + " switches, " + topology.cables().size() + " links");
        }
    }

    private enum Model {
        WAXMAN("--alpha", "--beta"), DOAR_LESLIE("--degree", "--beta"), TRANSIT_STUB, POWER_LAW("--degree");

        private final List<String> flags;

        Model(String... flags) {
            this.flags = List.of(flags);
        }
    }
}
