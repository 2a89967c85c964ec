package org.espalier.cli;

import org.espalier.api.ChannelId;
import org.espalier.routing.policy.ChannelOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "mtree-add", description = "Adds a channel, with no receivers yet.",
        modelTransformer = ChannelFlags.class)
final class AddCommand extends ChannelCommand implements Changing {
    @Parameters(index = "2", paramLabel = "INGRESS",
            description = "Where the stream enters: " + ENDPOINT + " For a shared tree, its core switch.")
    private String ingress;

    @Spec
    private CommandSpec spec;

    @Override
    void run() {
        ChannelId id = id();
        ChannelOptions options = ChannelOptions.DEFAULTS.with(ChannelFlags.given(spec));
        show(id.isShared() ? trees().addShared(id, names().waypoint(ingress).device(), options)
                : trees().add(id, names().endpoint(ingress), options));
    }
}
