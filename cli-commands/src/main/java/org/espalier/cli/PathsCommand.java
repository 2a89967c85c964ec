package org.espalier.cli;

import java.util.List;
import java.util.Map;
import org.espalier.api.InspectionService;
import org.espalier.api.PathInfo;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;
import org.espalier.routing.policy.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-paths", description = "Lists the paths that Scout finds between two switches.")
final class PathsCommand extends MtreeCommand {
    @Parameters(index = "0", paramLabel = "SWITCH", description = "Where the paths start.")
    private String from;

    @Parameters(index = "1", paramLabel = "SWITCH", description = "Where they end.")
    private String to;

    @Option(names = "--form", paramLabel = "single|multipath|node-disjoint|link-disjoint", order = 0,
            description = "The form of Scout; multipath by default.")
    private String form = Words.of(ScoutSettings.DEFAULT.form());

    @Option(names = "--max-paths", paramLabel = "K", order = 1,
            description = "How many paths each switch keeps; ${DEFAULT-VALUE} by default.")
    private int maxPaths = ScoutSettings.DEFAULT.maxPaths();

    @Option(names = "--threshold", paramLabel = "SHARE", order = 2,
            description = "How much more than the best a path may cost; by default 1, for twice as much.")
    private double threshold = ScoutSettings.DEFAULT.dataThreshold();

    @Option(names = "--metric", paramLabel = "delay|hops|bandwidth", order = 3,
            description = "What a path costs; delay by default.")
    private String metric = Words.of(Metric.DELAY);

    @Override
    void run() {
        List<PathInfo> paths = await(get(InspectionService.class).paths(names().device(from), names().device(to),
                Words.choice(Metric.class, "--metric", metric),
                new ScoutSettings(Words.choice(ScoutForm.class, "--form", form), maxPaths, threshold)));
        print(Map.of("paths", paths), () -> {
            Table table = new Table("DELAY ms", "HOPS", "ROUTE");
            paths.forEach(path -> table.add(path.delayMs(), path.exits().size(), ChannelText.route(path.route())));
            return table.linesOr("There is no path from " + from + " to " + to);
        });
    }
}
