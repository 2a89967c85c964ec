package org.espalier.cli;

import java.util.List;
import java.util.Map;
import org.espalier.api.HopInfo;
import org.espalier.api.InspectionService;
import org.espalier.api.LinkInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-trace", description = "Shows each hop of a receiver's route, with its load and packet count.")
final class TraceCommand extends ChannelCommand {
    @Parameters(index = "2", paramLabel = "RECEIVER", description = ENDPOINT)
    private String receiver;

    @Override
    void run() {
        List<HopInfo> hops = await(get(InspectionService.class).trace(id(), names().endpoint(receiver)));
        print(Map.of("hops", hops), () -> {
            Table table = new Table("SWITCH", "PACKETS", "NEXT", "DELAY ms", "LOAD Mb/s", "BOOKED", "CAPACITY");
            hops.forEach(hop -> table.add(hop.name(), hop.packets(), hop.link().map(LinkInfo::to),
                    hop.link().map(LinkInfo::delayMs), hop.link().flatMap(LinkInfo::loadMbps),
                    hop.link().map(LinkInfo::bookedMbps), hop.link().flatMap(LinkInfo::bandwidthMbps)));
            return table.lines();
        });
    }
}
