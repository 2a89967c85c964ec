package org.espalier.routing;

import static org.espalier.routing.Networks.host;

import org.espalier.routing.net.Network;
import org.espalier.routing.plan.Plan;
import org.espalier.routing.plan.Planner;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;

/** Plans for tests, with receivers named by their switch. */
public final class Plans {
    private Plans() {
    }

    /** From text such as {@code "strategy=smrp dThresh=0.5"}. */
    public static ChannelOptions options(String text) {
        ChannelOptions options = ChannelOptions.DEFAULTS;
        for (String word : text.isBlank() ? new String[0] : text.trim().split("\\s+")) {
            options = options.with(ChannelOption.forKey(word.split("=")[0]), word.split("=")[1]);
        }
        return options;
    }

    public static Plan grown(Network network, String options, String root, String... receivers) {
        Plan plan = new Plan(root, options(options));
        for (String receiver : receivers) {
            plan = new Planner(network).join(plan, host(receiver));
        }
        return plan;
    }

    /** As {@code "A B C"}, or {@code "none"}. */
    public static String routeOf(Plan plan, String receiver) {
        return plan.routeTo(host(receiver)).map(route -> String.join(" ", route.switches())).orElse("none");
    }
}
