package org.espalier.app.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.app.model.Ports;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.layout.Guard;
import org.espalier.routing.layout.Installation;
import org.espalier.routing.layout.Layout;
import org.espalier.routing.layout.Leg;
import org.espalier.routing.layout.Sender;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.espalier.routing.net.Route;
import org.espalier.routing.tree.TreeDraft;

/** The part of a channel's record that says what the switches were given. */
final class LayoutJson {
    /** A record with no {@code level} is from when priorities started again after this many revisions. */
    private static final int FORMER_LEVELS = 9000;
    /** For so many revisions after that, flows of the highest priority could still be there. */
    private static final int AFTER_RESTART = 10;

    private LayoutJson() {
    }

    static void write(Installation installation, Remains remains, ObjectNode json) {
        Layout layout = installation.layout();
        json.put("epoch", installation.epoch()).put("revision", installation.revision());
        RecordJson.putTexts(json, "receivers", layout.receivers());
        ArrayNode trees = json.putArray("trees");
        layout.trees().forEach(leg -> write(leg, trees.addObject()));
        ArrayNode senders = json.putArray("senders");
        layout.senders().forEach(sender -> write(sender, senders.addObject()));

        if (layout.links().stream().anyMatch(link -> layout.usesSecondTable(link.to()))) {
            RecordJson.putTexts(json, "oneTable", layout.links().stream().map(Link::to)
                    .filter(id -> !layout.usesSecondTable(id)).collect(Collectors.toList()));
        }
        json.put("level", remains.level());
        remains.levels().forEach(level -> json.withArray("levels").add(level));
        Set<Match> former = new TreeSet<>(Comparator.comparing(Match::toString));
        former.addAll(remains.ingresses());
        layout.senders().forEach(sender -> sender.matches().forEach(former::remove));
        former.forEach(match -> write(new Sender(match.sender().orElse(null),
                new Port(match.switchId(), match.inPort(), match.tag()), Set.of(), null),
                json.withArray("formerSenders").addObject()));
        if (!remains.links().isEmpty()) {
            RecordJson.putTexts(json, "formerLinks", remains.links());
        }
    }

    static Remains readRemains(JsonNode json, Installation installation, Predicate<String> isSender) {
        List<Sender> senders = new ArrayList<>(installation.layout().senders());
        senders.addAll(RecordJson.list(json.path("formerSenders"), LayoutJson::readSender));
        senders.removeIf(sender -> sender.address().filter(isSender.negate()).isPresent());
        int level = (int) (installation.revision() % FORMER_LEVELS);
        boolean hasJustRestarted = installation.revision() >= FORMER_LEVELS && level < AFTER_RESTART;
        return new Remains(json.path("level").asInt(hasJustRestarted ? FORMER_LEVELS : level),
                RecordJson.list(json.path("levels"), JsonNode::intValue),
                senders.stream().flatMap(sender -> sender.matches().stream()).collect(Collectors.toList()),
                RecordJson.texts(json.path("formerLinks"), Ports::parseLink));
    }

    private static void write(Sender sender, ObjectNode json) {
        json.put("port", sender.port().toString());
        sender.address().ifPresent(address -> json.put("address", address));
        RecordJson.putTexts(json, "filteredBy", new TreeSet<>(sender.filteredBy()));
        sender.tree().ifPresent(tree -> json.put("tree", tree).put("muted", sender.isMuted()));
        sender.feed().ifPresent(feed -> write(feed, json.putObject("feed")));
    }

    private static Sender readSender(JsonNode json) {
        Port port = Ports.parse(json.get("port").textValue());
        if (json.has("tree")) {
            return Sender.oneOfTwo(port, json.get("tree").intValue(), json.get("muted").booleanValue());
        }
        return new Sender(json.path("address").textValue(), port,
                new HashSet<>(RecordJson.texts(json.get("filteredBy"), Ports::parse)),
                json.has("feed") ? readLeg(json.get("feed")) : null);
    }

    static Installation read(JsonNode json) {
        List<Sender> senders = RecordJson.list(json.get("senders"), LayoutJson::readSender);
        List<Leg> trees = RecordJson.list(json.get("trees"), LayoutJson::readLeg);
        Set<String> secondTables = new HashSet<>();
        if (json.has("oneTable")) {
            trees.forEach(leg -> secondTables.addAll(leg.tree().switches()));
            RecordJson.texts(json.get("oneTable"), id -> id).forEach(secondTables::remove);
        }
        return new Installation(
                new Layout(senders, trees, RecordJson.texts(json.get("receivers"), Ports::parse), secondTables),
                json.get("epoch").longValue(), json.get("revision").longValue());
    }

    /** Each link must come after the one that feeds it. */
    static TreeDraft tree(JsonNode root, List<Link> links) {
        TreeDraft tree = new TreeDraft(root.textValue().intern());
        links.forEach(link -> tree.graft(Route.at(link.from()).then(link)));
        return tree;
    }

    private static void write(Leg leg, ObjectNode json) {
        ArrayNode links = json.put("root", leg.tree().root()).put("weight", leg.weight()).putArray("links");
        for (Link link : leg.tree().links()) {
            ObjectNode linkJson = links.addObject().put("link", link.toString());
            leg.guard(link).shortfall().ifPresent(shortfall -> linkJson.put("shortfall", shortfall));
            ArrayNode bypasses = linkJson.putArray("bypasses");
            leg.guard(link).bypasses().forEach(bypass ->
                    RecordJson.putBypass(bypasses.addObject().put("tag", bypass.tag()), bypass));
        }
    }

    private static Leg readLeg(JsonNode json) {
        Map<Link, Guard> guards = new LinkedHashMap<>();
        for (JsonNode linkJson : json.get("links")) {
            Link link = Ports.parseLink(linkJson.get("link").textValue());
            guards.put(link, new Guard(RecordJson.list(linkJson.get("bypasses"), bypass ->
                    RecordJson.bypass(bypass.get("tag").intValue(), link, bypass)),
                    linkJson.path("shortfall").textValue()));
        }
        return new Leg(tree(json.get("root"), new ArrayList<>(guards.keySet())), json.get("weight").intValue(), guards);
    }
}
