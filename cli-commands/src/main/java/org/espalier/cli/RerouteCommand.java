package org.espalier.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.Endpoint;
import org.espalier.api.RouteResult;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Search;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "mtree-reroute", description = "Finds a receiver a route that avoids some links, and pins it.")
final class RerouteCommand extends RouteCommand {
    @Option(names = "--avoid", required = true, split = ",", paramLabel = "LINK", order = 0,
            description = "A-B for every link between two switches, or either port of one link.")
    private List<String> avoid;

    @Option(names = "--search", paramLabel = "2-hop+sender|1-random|scout|global", order = 1, description = "N-hop,"
            + " M-random or both, each with or without +sender; scout; or global. The default is 2-hop+sender, and"
            + " then global.")
    private String search;

    @Override
    CompletableFuture<RouteResult> pin(ChannelId id, Endpoint endpoint, PinSetup rules) {
        return trees().reroute(id, endpoint,
                avoid.stream().flatMap(link -> names().links(link).stream()).collect(Collectors.toSet()),
                Optional.ofNullable(search).map(Search::parse), rules);
    }
}
