package org.espalier.cli;

import com.google.common.primitives.Booleans;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.RedundancyService;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "mtree-set", description = "Changes the given options of a channel, without loss.",
        modelTransformer = ChannelFlags.class)
final class SetCommand extends ChannelCommand implements Changing {
    @Option(names = "--standby", paramLabel = "INGRESS|none", order = 50,
            description = "A second port that sends the same stream, and takes over when the first fails; or none.")
    private String standby;

    @Option(names = "--use", paramLabel = "primary|standby", order = 51,
            description = "Which source the receivers get. A standby that has taken over stays until this is given.")
    private String use;

    @Spec
    private CommandSpec spec;

    @Override
    void run() {
        Map<ChannelOption, String> changes = ChannelFlags.given(spec);
        // Each is a request of its own, and a command does all that it is asked or nothing.
        if (Booleans.countTrue(standby != null, use != null, !changes.isEmpty()) > 1) {
            throw new Refusal("give --standby, --use and the other options each in a command of its own");
        }
        if (standby != null) {
            show(redundancy().setStandby(id(),
                    Optional.of(standby).filter(text -> !text.equals("none")).map(names()::endpoint)));
        } else {
            show(use == null ? trees().set(id(), changes)
                    : redundancy().use(id(), Words.choice(RedundancyService.Source.class, "--use", use)));
        }
    }
}
