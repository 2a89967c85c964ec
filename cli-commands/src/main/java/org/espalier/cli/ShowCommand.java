package org.espalier.cli;

import picocli.CommandLine.Command;

@Command(name = "mtree-show", description = "Draws a channel's tree, and says why each receiver is where it is.")
final class ShowCommand extends ChannelCommand {
    @Override
    void run() {
        show(trees().channel(id()));
    }
}
