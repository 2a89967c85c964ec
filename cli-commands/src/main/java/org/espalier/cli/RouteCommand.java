package org.espalier.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.ChannelId;
import org.espalier.api.Endpoint;
import org.espalier.api.RouteResult;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Words;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that pins one receiver. */
abstract class RouteCommand extends ChannelCommand implements Changing {
    @Parameters(index = "2", paramLabel = "RECEIVER", description = ENDPOINT)
    private String receiver;

    @Option(names = "--setup", paramLabel = "apm|morf", order = 10, description = "Where the route meets an earlier"
            + " pin, apm (the default) merges into it, and morf refuses unless the two match.")
    private String setup = "apm";

    abstract CompletableFuture<RouteResult> pin(ChannelId id, Endpoint endpoint, PinSetup rules);

    @Override
    final void run() {
        RouteResult result =
                await(pin(id(), names().endpoint(receiver), Words.choice(PinSetup.class, "--setup", setup)));
        print(result, () -> {
            List<String> lines = new ArrayList<>(List.of(ChannelText.withRoute(result.receiver())));
            result.requested().ifPresent(route ->
                    lines.add("Merged into an earlier pin; the route asked for was " + ChannelText.route(route)));
            result.search().ifPresent(search -> lines.add("Found by " + search.step() + ", asking "
                    + search.switchesAsked() + " switches and seeing " + search.linksSeen() + " of "
                    + search.linksInAll() + " links"));
            return lines;
        });
    }
}
