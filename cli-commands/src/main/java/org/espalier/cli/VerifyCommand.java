package org.espalier.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.ChannelId;
import org.espalier.api.FindingInfo;
import org.espalier.api.InspectionService;
import org.espalier.api.Verification;
import org.espalier.routing.policy.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-verify", description = "Walks a packet through the flows and groups that ONOS holds: now, and"
        + " under the failure of each link, switch and risk group. Checks pairs and standbys too, and reports"
        + " loops outside the switches. Fails if it finds a fault.")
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
            List<String> lines = new ArrayList<>(List.of((faults == 0 ? "No faults" : count(faults, "fault")) + " in "
                    + count(result.channels(), "channel") + "."));
            section(lines, "Faults:", result, FindingInfo::fault);
            section(lines, "Not covered by the channel's --protection:", result,
                    finding -> !finding.fault() && finding.kind() == FindingInfo.Kind.UNPROTECTED);
            section(lines, "No rule could save:", result, finding -> finding.kind() == FindingInfo.Kind.UNSAVABLE);
            return lines;
        });
        if (!result.ok()) {
            throw new Refusal("mtree-verify found %s", count(faults, "fault"));
        }
    }

    private static void section(List<String> lines, String title, Verification result, Predicate<FindingInfo> which) {
        Map<String, List<FindingInfo>> byChannel = grouped(result.findings().stream().filter(which),
                finding -> finding.source() + " " + finding.group());
        if (!byChannel.isEmpty()) {
            lines.add(title);
        }
        byChannel.forEach((channel, findings) -> {
            lines.add("  " + channel);
            grouped(findings.stream(), finding -> when(finding) + finding.detail().substring(subject(finding).length()))
                    .values().forEach(alike -> lines.add("    " + when(alike.get(0)) + ": " + together(alike)));
        });
    }

    /** One sentence for all the ports that fare alike. */
    private static String together(List<FindingInfo> alike) {
        FindingInfo first = alike.get(0);
        return alike.size() == 1 || subject(first).isEmpty() ? first.detail()
                : "each of " + alike.stream().map(VerifyCommand::subject).collect(Collectors.joining(", "))
                + first.detail().substring(subject(first).length());
    }

    /** The port that a detail starts with, if it does. */
    private static String subject(FindingInfo finding) {
        return finding.detail().substring(0, Math.max(0, finding.detail().indexOf(" gets ")));
    }

    private static String when(FindingInfo finding) {
        return finding.failure().map(failure -> "if " + failure + " fails").orElse("now");
    }

    private static Map<String, List<FindingInfo>> grouped(Stream<FindingInfo> findings,
                                                          Function<FindingInfo, String> key) {
        return findings.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
