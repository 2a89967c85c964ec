package org.espalier.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Endpoint;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-join", description = "Adds receivers in the given order: all of them, or none.")
final class JoinCommand extends ChannelCommand implements Changing {
    @Parameters(index = "2..*", arity = "1..*", paramLabel = "PORT", description = "A receiver: " + ENDPOINT)
    private List<String> receivers;

    @Override
    void run() {
        ChannelId id = id();
        List<Endpoint> endpoints = endpoints(receivers);
        ChannelInfo channel = await(trees().join(id, endpoints));
        print(channel, () -> channel.receivers().stream().filter(receiver -> endpoints.stream()
                .anyMatch(receiver::is)).map(ChannelText::withRoute).collect(Collectors.toList()));
    }
}
