package org.espalier.cli;

import java.util.List;
import java.util.Map;
import org.espalier.api.RecordService;
import org.espalier.api.UnreadableRecordInfo;
import org.espalier.routing.policy.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-unreadable", description = "Lists the stored records that cannot be read, or removes one.")
final class UnreadableCommand extends MtreeCommand implements Changing {
    @Option(names = "--remove", description = "Removes the record that MAP and KEY name, for good.")
    private boolean remove;

    @Parameters(index = "0", arity = "0..1", paramLabel = "MAP", description = "The record's map, as listed.")
    private String map;

    @Parameters(index = "1", arity = "0..1", paramLabel = "KEY", description = "Its key; quote one that has a space.")
    private String key;

    @Override
    void run() {
        if (remove && key != null) {
            removeOne();
        } else if (!remove && map == null) {
            listAll();
        } else {
            throw new Refusal("give --remove MAP KEY, or none of them");
        }
    }

    private void removeOne() {
        boolean removed = await(get(RecordService.class, RecordService::dryRun).removeUnreadable(map, key));
        print(Map.of("removed", removed),
                () -> List.of((removed ? "Removed '" + key + "' from " : "There is no '" + key + "' in ") + map));
    }

    private void listAll() {
        List<UnreadableRecordInfo> records = await(get(RecordService.class).unreadable());
        print(Map.of("unreadable", records), () -> {
            Table table = new Table("MAP", "KEY", "REASON");
            records.forEach(each -> table.add(each.map(), each.key(), each.reason()));
            return table.linesOr("Every record can be read");
        });
    }
}
