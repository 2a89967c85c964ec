package org.espalier.cli;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.PairInfo;
import org.espalier.api.PairOptions;
import org.espalier.routing.policy.Measure;
import org.espalier.routing.policy.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-pair", description = "Keeps the trees of two channels apart, so that no one failure takes both."
        + " With no argument, lists the pairs.")
final class PairCommand extends MtreeCommand implements Changing {
    @Parameters(index = "0", arity = "0..1", paramLabel = "SOURCE",
            description = "The first channel's source. A channel's name stands for its source and group.")
    private String source;

    @Parameters(index = "1", arity = "0..1", paramLabel = "GROUP", description = "Its group.")
    private String group;

    @Parameters(index = "2", arity = "0..1", paramLabel = "SOURCE2", description = "The second channel's source.")
    private String secondSource;

    @Parameters(index = "3", arity = "0..1", paramLabel = "GROUP2", description = "Its group.")
    private String secondGroup;

    @Option(names = "--max-skew", paramLabel = "MS", order = 0,
            description = "The most by which a receiver's two delays may differ, such as 10, 10ms or 500us.")
    private String maxSkew;

    @Option(names = "--legs", paramLabel = "PORT,PORT", order = 1,
            description = "Two ports that belong to one device, which takes one copy at each. May be repeated.")
    private List<String> devices;

    @Override
    void run() {
        if (source == null && maxSkew == null && devices == null) {
            List<PairInfo> pairs = await(redundancy().pairs());
            print(Map.of("pairs", pairs), () -> pairs.isEmpty() ? List.of("There are no pairs")
                    : pairs.stream().flatMap(pair -> PairText.lines(pair).stream()).collect(Collectors.toList()));
        } else if (secondGroup == null) {
            throw new Refusal("give two channels, each as SOURCE GROUP or by its name; see mtree-pair --help");
        } else {
            PairInfo pair = await(redundancy().pair(ChannelId.parse(source, group),
                    ChannelId.parse(secondSource, secondGroup), options()));
            print(pair, () -> PairText.lines(pair));
        }
    }

    private PairOptions options() {
        PairOptions options = maxSkew == null ? PairOptions.NONE : PairOptions.NONE.withMaxSkew(Measure.DELAY
                .parse(maxSkew).orElseThrow(() -> new Refusal("--max-skew must be a number, not '%s'", maxSkew)));
        for (String device : devices == null ? List.<String>of() : devices) {
            String[] legs = device.split(",", -1);
            if (legs.length != 2) {
                throw new Refusal("--legs needs two ports with a comma between them, not '%s'", device);
            }
            options = options.withLegs(names().endpoint(legs[0]), names().endpoint(legs[1]));
        }
        return options;
    }
}
