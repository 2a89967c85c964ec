package org.espalier.cli;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Endpoint;
import picocli.CommandLine.Parameters;

/** A command about one channel. */
abstract class ChannelCommand extends MtreeCommand {
    static final String ENDPOINT = "SWITCH/PORT, or a host by id, name or IP address.";

    @Parameters(index = "0", paramLabel = "SOURCE",
            description = "The source's address, or * for a shared tree. A channel's name stands for SOURCE GROUP.")
    private String source;

    @Parameters(index = "1", paramLabel = "GROUP", description = "The group's address.")
    private String group;

    final ChannelId id() {
        return ChannelId.parse(source, group);
    }

    final List<Endpoint> endpoints(List<String> texts) {
        return texts.stream().map(names()::endpoint).collect(Collectors.toList());
    }

    /** Waits for a change, and draws the channel as it then stands. */
    final void show(CompletableFuture<ChannelInfo> change) {
        ChannelInfo channel = await(change);
        print(channel, () -> ChannelText.lines(channel));
    }
}
