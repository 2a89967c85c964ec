package org.espalier.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Json;
import org.espalier.api.PairInfo;
import picocli.CommandLine.Command;

@Command(name = "mtree-show", description = "Draws a channel's tree, and says why each receiver is where it is. Of a"
        + " pair it draws both, and names what they share.")
final class ShowCommand extends ChannelCommand {
    @Override
    void run() {
        ChannelInfo channel = await(trees().channel(id()));
        Optional<PairInfo> pair = await(redundancy().pairOf(id()));
        ObjectNode json = (ObjectNode) Json.of(channel);
        json.set("pair", pair.map(Json::of).orElse(null));
        print(json, () -> {
            List<String> lines = new ArrayList<>(ChannelText.lines(channel));
            pair.ifPresent(both -> {
                lines.add("");
                lines.addAll(ChannelText.lines(
                        await(trees().channel(both.first().equals(id()) ? both.second() : both.first()))));
                lines.add("");
                lines.addAll(PairText.lines(both));
            });
            return lines;
        });
    }
}
