package org.espalier.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.espalier.api.ChannelInfo;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.UnreadableChannel;
import picocli.CommandLine.Command;

@Command(name = "mtree-list", description = "Lists the channels.")
final class ListCommand extends MtreeCommand {
    @Override
    void run() {
        List<ChannelInfo> channels = await(trees().channels());
        List<UnreadableChannel> unreadable = await(trees().unreadableChannels());
        print(new TreeMap<>(Map.of("channels", channels, "unreadable", unreadable)), () -> {
            Table table = new Table("SOURCE", "GROUP", "ROOT", "STRATEGY", "PROTECTION", "SERVED", "PINS", "STATUS");
            channels.forEach(channel -> table.add(channel.source(), channel.group(), channel.rootName(),
                    channel.options().strategy(), channel.options().protection(),
                    count(channel, each -> each.state() == ReceiverInfo.State.SERVED) + "/"
                            + channel.receivers().size(),
                    count(channel, each -> each.pin().filter(pin -> pin.failure().isEmpty()).isPresent()),
                    channel.status()));
            unreadable.forEach(channel -> table.add(channel.source(), channel.group(), null, null, null, null, null,
                    "left untouched: " + channel.reason()));
            return table.linesOr("There are no channels");
        });
    }

    private static long count(ChannelInfo channel, Predicate<ReceiverInfo> which) {
        return channel.receivers().stream().filter(which).count();
    }
}
