package org.espalier.cli;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.Endpoint;
import org.espalier.api.RouteResult;
import org.espalier.routing.policy.PinSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "mtree-pin", description = "Fixes a receiver's route: its current one, or the one given.")
final class PinCommand extends RouteCommand {
    @Option(names = "--via", split = ",", paramLabel = "SWITCH", order = 0, description = "The switches to pass, from"
            + " the source on. With both ends named, each must be linked to the next; otherwise best paths fill the"
            + " gaps. SWITCH/PORT chooses among parallel links.")
    private List<String> via;

    @Override
    CompletableFuture<RouteResult> pin(ChannelId id, Endpoint endpoint, PinSetup rules) {
        return trees().pin(id, endpoint,
                via == null ? List.of() : via.stream().map(names()::waypoint).collect(Collectors.toList()), rules);
    }
}
