package org.espalier.cli;

import java.util.List;
import java.util.Map;
import org.espalier.api.AlarmInfo;
import org.espalier.api.AlarmService;
import picocli.CommandLine.Command;

@Command(name = "mtree-alarms", description = "Lists the alarms that stand, one for each cause. mtree-list ID lists"
        + " an alarm's channels.")
final class AlarmsCommand extends MtreeCommand {
    @Override
    void run() {
        List<AlarmInfo> alarms = await(get(AlarmService.class).alarms());
        print(Map.of("alarms", alarms), () -> {
            Table table = new Table("ID", "SINCE", "KIND", "CHANNELS", "CAUSE");
            alarms.forEach(alarm -> table.add(alarm.id(), alarm.since(), alarm.kind(),
                    alarm.channels() == 1 ? alarm.examples().get(0) : alarm.channels(), alarm.cause()));
            return table.linesOr("No alarm stands");
        });
    }
}
