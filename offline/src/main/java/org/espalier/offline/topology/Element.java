package org.espalier.offline.topology;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.espalier.routing.policy.Refusal;

/** A node or an edge as a file has it: attributes as text, whatever the letter case of their names. */
final class Element {
    private final int line;
    private final Map<String, String> attributes = new HashMap<>();

    Element(int line) {
        this.line = line;
    }

    int line() {
        return line;
    }

    /** The first value given for a name stands. A blank one counts as none. */
    void offer(String name, String value) {
        String text = value == null ? "" : tidy(value);
        if (!text.isEmpty()) {
            attributes.putIfAbsent(name.strip().toLowerCase(Locale.ROOT), text);
        }
    }

    /** One line, with one spelling for each accent and nothing that could steer a terminal. */
    static String tidy(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip();
    }

    Optional<String> get(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    String require(String name, String kind) {
        return get(name).orElseThrow(() -> fault("%s has no %s", kind, name));
    }

    Refusal fault(String format, Object... arguments) {
        return fault(line, format, arguments);
    }

    static Refusal fault(int line, String format, Object... arguments) {
        return new Refusal("line " + line + ": " + format, arguments);
    }
}
