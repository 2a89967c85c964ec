package org.espalier.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-unpin", description = "Returns a receiver to the default tree.")
final class UnpinCommand extends ChannelCommand implements Changing {
    @Parameters(index = "2", paramLabel = "RECEIVER", description = ENDPOINT)
    private String receiver;

    @Override
    void run() {
        show(trees().unpin(id(), names().endpoint(receiver)));
    }
}
