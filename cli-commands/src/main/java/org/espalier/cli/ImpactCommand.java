package org.espalier.cli;

import java.util.List;
import java.util.Map;
import org.espalier.api.ImpactInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-impact", description = "Lists the channels that cross switches or links, and what it would"
        + " cost their receivers if those failed together.")
final class ImpactCommand extends MtreeCommand {
    @Parameters(arity = "1..*", paramLabel = "SWITCH|LINK", description = DrainCommand.ELEMENT)
    private List<String> elements;

    @Override
    void run() {
        List<ImpactInfo> channels = await(maintenance().impact(elements));
        print(Map.of("channels", channels),
                () -> table(channels).linesOr("No channel crosses " + String.join(" or ", elements)));
    }

    static Table table(List<ImpactInfo> channels) {
        Table table = new Table("SOURCE", "GROUP", "RECEIVER", "ON A FAILURE", "CANNOT MOVE");
        for (ImpactInfo channel : channels) {
            channel.receivers().forEach(receiver -> table.add(channel.source(), channel.group(), receiver.name(),
                    receiver.effect(), receiver.reason()));
            if (channel.receivers().isEmpty()) {
                table.add(channel.source(), channel.group(), null, "no receiver notices", null);
            }
        }
        return table;
    }
}
