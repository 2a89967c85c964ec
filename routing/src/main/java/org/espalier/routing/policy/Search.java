package org.espalier.routing.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How far to look for an alternate route, spelled as in Zappala's "Alternate Path Routing for Multicast". */
public final class Search {
    /** The whole topology. */
    public static final Search GLOBAL = new Search(Kind.GLOBAL, 0, 0, false);
    /** The paths that Scout finds. */
    public static final Search SCOUT = new Search(Kind.SCOUT, 0, 0, false);

    private static final int MAX_HOPS = 64;
    private static final int MAX_RANDOM = 1000;
    /** Matched against the text with a plus sign in front, so that every part looks alike. */
    private static final Pattern LIMITED = Pattern.compile("(?:\\+(\\d+)-hop)?(?:\\+(\\d+)-random)?(\\+sender)?");

    private final Kind kind;
    private final int hops;
    private final int random;
    private final boolean asksSender;

    private Search(Kind kind, int hops, int random, boolean asksSender) {
        this.kind = kind;
        this.hops = hops;
        this.random = random;
        this.asksSender = asksSender;
    }

    /** The inverse of {@link #toString()}, in any letter case. */
    public static Search parse(String text) {
        String spelling = text.strip().toLowerCase(Locale.ROOT);
        for (Search whole : List.of(GLOBAL, SCOUT)) {
            if (spelling.equals(whole.toString())) {
                return whole;
            }
        }
        Matcher parts = LIMITED.matcher("+" + spelling);
        if (!parts.matches() || parts.group(1) == null && parts.group(2) == null) {
            throw new Refusal("search must be N-hop, M-random or N-hop+M-random, each with or without +sender, "
                    + "or global or scout, not '%s'", text);
        }
        return new Search(Kind.LIMITED, count(parts.group(1), MAX_HOPS, "hops"),
                count(parts.group(2), MAX_RANDOM, "random switches"), parts.group(3) != null);
    }

    private static int count(String digits, int most, String what) {
        if (digits == null) {
            return 0;
        }
        double count = Double.parseDouble(digits);
        if (count < 1 || count > most) {
            throw new Refusal("a search takes 1 to %d %s, not %s", most, what, digits);
        }
        return (int) count;
    }

    public Kind kind() {
        return kind;
    }

    /** A limited search asks every switch within this many hops. */
    public int hops() {
        return hops;
    }

    /** A limited search asks this many other switches, chosen at random. */
    public int random() {
        return random;
    }

    /** Whether a limited search that fails at the receiver's end is repeated at the sender's. */
    public boolean asksSender() {
        return asksSender;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Search && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        if (kind != Kind.LIMITED) {
            return Words.of(kind);
        }
        List<String> parts = new ArrayList<>();
        if (hops > 0) {
            parts.add(hops + "-hop");
        }
        if (random > 0) {
            parts.add(random + "-random");
        }
        if (asksSender) {
            parts.add("sender");
        }
        return String.join("+", parts);
    }

    /** The algorithm behind a search. */
    public enum Kind {
        LIMITED, GLOBAL, SCOUT
    }
}
