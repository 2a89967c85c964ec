package org.espalier.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "mtree-set", description = "Changes the given options of a channel, without loss.",
        modelTransformer = ChannelFlags.class)
final class SetCommand extends ChannelCommand implements Changing {
    @Spec
    private CommandSpec spec;

    @Override
    void run() {
        show(trees().set(id(), ChannelFlags.given(spec)));
    }
}
