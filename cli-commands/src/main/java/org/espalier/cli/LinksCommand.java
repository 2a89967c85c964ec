package org.espalier.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.espalier.api.InspectionService;
import org.espalier.api.LinkInfo;
import picocli.CommandLine.Command;

@Command(name = "mtree-links", description = "Lists each direction of every link, with its load and bookings.")
final class LinksCommand extends MtreeCommand {
    @Override
    void run() {
        List<LinkInfo> links = await(get(InspectionService.class).links());
        print(Map.of("links", links), () -> {
            Table table =
                    new Table("FROM", "TO", "DELAY ms", "LOSS %", "LOAD Mb/s", "BOOKED", "CAPACITY", "CHANNELS", "");
            links.forEach(link -> table.add(link.from() + "/" + link.src().port().toLong(),
                    link.to() + "/" + link.dst().port().toLong(), link.delayMs(), link.lossPercent(), link.loadMbps(),
                    link.bookedMbps(), link.bandwidthMbps(), link.channels(), remarks(link)));
            return table.linesOr("There are no links");
        });
    }

    private static String remarks(LinkInfo link) {
        List<String> remarks = new ArrayList<>();
        if (link.heldDown()) {
            remarks.add("held down");
        }
        if (link.unheard()) {
            remarks.add("unheard");
        }
        link.risk().forEach(group -> remarks.add("risk " + group));
        return String.join(", ", remarks);
    }
}
