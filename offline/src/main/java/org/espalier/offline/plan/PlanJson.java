package org.espalier.offline.plan;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.espalier.routing.net.Network;
import org.espalier.routing.net.Route;
import org.espalier.routing.policy.ChannelOption;

/** A planned tree as {@code plan --json} prints it. */
public final class PlanJson {
    private PlanJson() {
    }

    public static ObjectNode of(PlannedTree planned) {
        Network network = planned.network();
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("source", network.name(planned.plan().tree().root()));
        ObjectNode options = json.putObject("options");
        for (ChannelOption option : PlannedTree.OPTIONS) {
            options.putPOJO(option.key(), planned.plan().options().value(option));
        }
        ArrayNode receivers = json.putArray("receivers");
        for (Outcome outcome : planned.outcomes()) {
            ObjectNode receiver = receivers.addObject().put("name", network.name(outcome.switchId()));
            receiver.putPOJO("route", outcome.route().map(route -> names(network, route)).orElse(null))
                    .put("delayMs", outcome.route().map(route -> route.delay() / 1e6).orElse(null))
                    .put("lossPercent", outcome.route().map(PlanJson::lossPercent).orElse(null))
                    .put("reason", outcome.reason());
        }
        ArrayNode links = json.putArray("links");
        planned.guards().forEach((link, guard) -> {
            ArrayNode bypasses = links.addObject().put("from", network.name(link.from()))
                    .put("to", network.name(link.to())).put("fromPort", link.src().toString())
                    .put("toPort", link.dst().toString()).put("shortfall", guard.shortfall().orElse(null))
                    .putArray("bypasses");
            guard.bypasses().forEach(bypass -> bypasses.add(names(network, bypass.route())));
        });
        ArrayNode paths = json.putArray("paths");
        for (Share share : planned.shares()) {
            paths.addObject().putPOJO("route", names(network, share.route()))
                    .put("delayMs", share.route().delay() / 1e6).put("sharePercent", share.percent());
        }
        return json;
    }

    static double lossPercent(Route route) {
        return Math.round(route.loss() * 1e9) / 1e9;
    }

    static ArrayNode names(Network network, Route route) {
        ArrayNode names = JsonNodeFactory.instance.arrayNode();
        route.switches().forEach(id -> names.add(network.name(id)));
        return names;
    }
}
