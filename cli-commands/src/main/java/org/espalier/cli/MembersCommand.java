package org.espalier.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.espalier.api.HostPortInfo;
import org.espalier.api.MemberInfo;
import org.espalier.api.MembershipService;
import org.espalier.api.Memberships;
import org.espalier.api.RouterPortInfo;
import picocli.CommandLine.Command;

@Command(name = "mtree-members",
        description = "Lists what hosts have joined by IGMP and MLD, the router ports, loops, and what was dropped.")
final class MembersCommand extends MtreeCommand {
    @Override
    void run() {
        Memberships all = await(get(MembershipService.class).memberships());
        print(all, () -> {
            Table table = new Table("GROUP", "PORT", "REPORTER", "PROTOCOL", "EXPIRES", "SOURCES");
            all.members().forEach(member -> table.add(member.group(), member.name(), member.reporter(),
                    member.protocol(), member.expiresInSeconds() + " s", sources(member)));
            List<String> lines = new ArrayList<>(table.linesOr("No host has joined a group"));
            all.refusals().forEach(join -> lines.add(
                    join.name() + " is refused " + join.source() + " " + join.group() + ": " + join.reason()));
            all.routers().forEach(router -> lines.add(describe(router)));
            all.ports().forEach(port -> describe(port, lines));
            all.limited().forEach(port -> lines.add(port.describe()));
            all.loops().forEach(loop -> lines.add("Loop: " + loop.describe()));
            all.warnings().forEach(warning -> lines.add("Warning: " + warning));
            return lines;
        });
    }

    private static String sources(MemberInfo member) {
        String listed = member.sources().stream().map(Object::toString).collect(Collectors.joining(", "));
        return member.mode() == MemberInfo.Mode.INCLUDE ? listed : listed.isEmpty() ? "all" : "all but " + listed;
    }

    private static String describe(RouterPortInfo router) {
        String heard = router.addresses().stream().map(Object::toString).collect(Collectors.joining(", "));
        return router.name() + " is an " + (router.family() == RouterPortInfo.Family.IPV4 ? "IPv4" : "IPv6")
                + " router port" + (router.configured() ? ", as configured" : "")
                + router.standbyFor().map(other -> ", on standby for " + other).orElse("")
                + (heard.isEmpty() ? "" : ": " + heard);
    }

    private static void describe(HostPortInfo port, List<String> lines) {
        port.otherQueriers().forEach(querier -> lines.add(port.name() + " has another querier: " + querier));
        String counts = port.dropped().entrySet().stream().filter(count -> count.getValue() > 0)
                .map(count -> count.getKey() + " " + count.getValue()).collect(Collectors.joining(", "));
        if (!counts.isEmpty()) {
            lines.add(port.name() + " dropped: " + counts);
        }
    }
}
