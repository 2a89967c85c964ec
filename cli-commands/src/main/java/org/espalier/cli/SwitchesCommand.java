package org.espalier.cli;

import java.util.List;
import java.util.Map;
import org.espalier.api.InspectionService;
import org.espalier.api.SwitchInfo;
import org.espalier.routing.policy.Words;
import picocli.CommandLine.Command;

@Command(name = "mtree-switches", description = "Lists each switch: whether it is usable or why not, and its entries.")
final class SwitchesCommand extends MtreeCommand {
    @Override
    void run() {
        List<SwitchInfo> switches = await(get(InspectionService.class).switches());
        print(Map.of("switches", switches), () -> {
            Table table = new Table("SWITCH", "ID", "FLOWS", "GROUPS", "TABLES", "USED/LIMIT", "STATE");
            switches.forEach(each -> table.add(each.name(), each.id(), each.flows(), each.groups(), each.tables(),
                    each.allFlows() + "/" + each.flowLimit().map(String::valueOf).orElse("-"),
                    Words.of(each.state()) + each.reason().map(reason -> ": " + reason).orElse("")));
            return table.linesOr("There are no switches");
        });
    }
}
