package org.espalier.cli;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.espalier.api.AuditEntry;
import org.espalier.api.AuditService;
import org.espalier.routing.policy.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "mtree-audit", description = "Lists who asked for which change, and what came of it.")
final class AuditCommand extends MtreeCommand {
    @Parameters(arity = "0..*", paramLabel = "TEXT",
            description = "Keeps the entries that have every word in their user, way, change or outcome.")
    private List<String> words;

    @Option(names = "--limit", paramLabel = "N", description = "How many to list, the latest first; 100 by default.")
    private int limit = 100;

    @Override
    void run() {
        if (limit < 1) {
            throw new Refusal("--limit must be 1 or more, not %d", limit);
        }
        List<AuditEntry> all = await(get(AuditService.class).entries(words == null ? "" : String.join(" ", words)));
        List<AuditEntry> entries = all.subList(0, Math.min(limit, all.size()));
        print(Map.of("entries", entries), () -> {
            Table table = new Table("TIME", "USER", "VIA", "OUTCOME", "CHANGE");
            entries.forEach(entry -> table.add(entry.time().truncatedTo(ChronoUnit.SECONDS), entry.user(), entry.via(),
                    entry.outcome(), entry.change() + entry.reason().map(reason -> ": " + reason).orElse("")));
            return table.linesOr(words == null ? "No change has been asked for" : "No entry fits");
        });
    }
}
