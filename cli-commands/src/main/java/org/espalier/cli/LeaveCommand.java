package org.espalier.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-leave", description = "Removes receivers, and their pins.")
final class LeaveCommand extends ChannelCommand implements Changing {
    @Parameters(index = "2..*", arity = "1..*", paramLabel = "RECEIVER", description = ENDPOINT)
    private List<String> receivers;

    @Override
    void run() {
        show(trees().leave(id(), endpoints(receivers)));
    }
}
