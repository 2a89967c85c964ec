package org.espalier.app.model.record;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import org.espalier.app.model.Ports;
import org.espalier.routing.layout.Bypass;
import org.espalier.routing.net.Link;

/** The bypass that a tag names, and the nodes that hold it. With no holder it is being taken down. Immutable. */
public final class BypassRecord {
    public static final String MAP = "espalier-bypasses";

    private final Bypass bypass;
    private final Set<String> holders;

    public BypassRecord(Bypass bypass, Collection<String> holders) {
        this.bypass = bypass;
        this.holders = new TreeSet<>(holders);
    }

    /** Throws {@link UnreadableRecord}. The key is the tag. */
    public static BypassRecord parse(String key, String text) {
        return RecordJson.read(text, json -> {
            Link guarded = Ports.parseLink(json.get("link").textValue());
            return new BypassRecord(RecordJson.bypass(Integer.parseInt(key), guarded, json),
                    RecordJson.texts(json.get("holders"), node -> node));
        });
    }

    public Bypass bypass() {
        return bypass;
    }

    public Set<String> holders() {
        return holders;
    }

    public String toJson() {
        ObjectNode json = RecordJson.newRecord().put("link", bypass.guarded().toString());
        RecordJson.putBypass(json, bypass);
        RecordJson.putTexts(json, "holders", holders);
        return json.toString();
    }
}
