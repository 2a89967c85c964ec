package org.espalier.cli;

import org.espalier.api.ChannelId;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "mtree-add", description = "Adds a channel, with no receivers yet.",
        modelTransformer = ChannelFlags.class)
final class AddCommand extends ChannelCommand implements Changing {
    @Parameters(index = "2", paramLabel = "INGRESS",
            description = "Where the stream enters: " + ENDPOINT + " For a shared tree, its core switch.")
    private String ingress;

    @Option(names = "--standby", paramLabel = "INGRESS", order = 50,
            description = "A second port that sends the same stream, and takes over when the first fails.")
    private String standby;

    @Spec
    private CommandSpec spec;

    @Override
    void run() {
        ChannelId id = id();
        ChannelOptions options = ChannelOptions.DEFAULTS.with(ChannelFlags.given(spec));
        if (standby == null || standby.equals("none")) {
            show(id.isShared() ? trees().addShared(id, names().waypoint(ingress).device(), options)
                    : trees().add(id, names().endpoint(ingress), options));
        } else if (id.isShared()) {
            throw new Refusal("a shared tree has no one source, and so no standby");
        } else {
            show(redundancy().add(id, names().endpoint(ingress), names().endpoint(standby), options));
        }
    }
}
