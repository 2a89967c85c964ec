package org.espalier.cli;

import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(name = "mtree-remove", description = "Removes a channel, with its flows and groups.")
final class RemoveCommand extends ChannelCommand implements Changing {
    @Override
    void run() {
        boolean removed = await(trees().remove(id()));
        print(Map.of("removed", removed), () -> List.of((removed ? "Removed " : "There is no channel ") + id()));
    }
}
