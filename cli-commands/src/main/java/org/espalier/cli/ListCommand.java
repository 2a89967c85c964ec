package org.espalier.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.espalier.api.ChannelInfo;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.SearchService;
import org.espalier.api.UnreadableChannel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-list", description = "Lists the channels, with their rates and their health.")
final class ListCommand extends MtreeCommand {
    @Parameters(arity = "0..*", paramLabel = "TEXT", description = "Keeps the channels that fit every word: a part of"
            + " the name, an address, the strategy or a switch; the health; or an alarm's id or kind.")
    private List<String> words;

    @Option(names = "--troubled", description = "Keeps the channels that give cause for an alarm.")
    private boolean troubled;

    @Override
    void run() {
        List<ChannelInfo> channels = await(words == null && !troubled ? trees().channels()
                : get(SearchService.class).find(words == null ? "" : String.join(" ", words), troubled));
        List<UnreadableChannel> unreadable = await(trees().unreadableChannels());
        print(new TreeMap<>(Map.of("channels", channels, "unreadable", unreadable)), () -> {
            Table table = new Table("SOURCE", "GROUP", "NAME", "ROOT", "STRATEGY", "PROTECTION", "SERVED", "PINS",
                    "PACKETS/s", "Mb/s", "STATUS", "HEALTH");
            channels.forEach(channel -> table.add(channel.source(), channel.group(), channel.options().name(),
                    channel.rootName(), channel.options().strategy(), channel.options().protection(),
                    count(channel, each -> each.state() == ReceiverInfo.State.SERVED) + "/"
                            + channel.receivers().size(),
                    count(channel, each -> each.pin().filter(pin -> pin.failure().isEmpty()).isPresent()),
                    channel.rate().map(ChannelText::packets),
                    channel.rate().map(rate -> rate.bitsPerSecond() / 1e6), channel.status(), channel.health()));
            unreadable.forEach(channel -> table.add(channel.source(), channel.group(), null, null, null, null, null,
                    null, null, null, null, "left untouched: " + channel.reason()));
            return table.linesOr(words == null && !troubled ? "There are no channels" : "No channel fits");
        });
    }

    private static long count(ChannelInfo channel, Predicate<ReceiverInfo> which) {
        return channel.receivers().stream().filter(which).count();
    }
}
