package org.espalier.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.api.ChannelId;
import org.espalier.api.FindingInfo;
import org.espalier.api.InspectionService;
import org.espalier.api.Verification;
import org.espalier.routing.policy.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-verify", description = "Walks a packet through the flows and groups that ONOS holds: now, and"
        + " under every single link and switch failure. Fails if it finds a fault.")
final class VerifyCommand extends MtreeCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "SOURCE", description = "With GROUP, checks one channel.")
    private String source;

    @Parameters(index = "1", arity = "0..1", paramLabel = "GROUP", description = "The channel's group.")
    private String group;

    @Override
    void run() {
        if (source != null && group == null) {
            throw new Refusal("give both SOURCE and GROUP, or neither");
        }
        InspectionService inspection = get(InspectionService.class);
        Verification result =
                await(source == null ? inspection.verify() : inspection.verify(ChannelId.parse(source, group)));
        long faults = result.findings().stream().filter(FindingInfo::fault).count();
        print(result, () -> {
            List<String> lines = new ArrayList<>();
            section(lines, "Faults:", result, FindingInfo::fault);
            section(lines, "Not covered by the channel's --protection:", result,
                    finding -> !finding.fault() && finding.kind() == FindingInfo.Kind.UNPROTECTED);
            section(lines, "No rule could save:", result, finding -> finding.kind() == FindingInfo.Kind.UNSAVABLE);
            lines.add("Channels checked: " + result.channels() + ". Faults: " + faults + ".");
            return lines;
        });
        if (!result.ok()) {
            throw new Refusal("mtree-verify found %d %s", faults, faults == 1 ? "fault" : "faults");
        }
    }

    private static void section(List<String> lines, String title, Verification result, Predicate<FindingInfo> which) {
        List<String> rows = result.findings().stream().filter(which).map(finding -> "  " + finding.source() + " "
                + finding.group() + "  " + finding.failure().map(failure -> "if " + failure + " fails").orElse("now")
                + ": " + finding.detail()).collect(Collectors.toList());
        if (!rows.isEmpty()) {
            lines.add(title);
            lines.addAll(rows);
        }
    }
}
