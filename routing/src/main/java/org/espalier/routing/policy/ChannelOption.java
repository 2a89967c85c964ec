package org.espalier.routing.policy;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The options of a channel: the one place that spells and checks them for commands, files and stored records. */
public enum ChannelOption {
    STRATEGY(StrategyName.SHORTEST, oneOf(StrategyName.class), "How the default tree grows; shortest by default."),
    METRIC(null, oneOf(Metric.class), "What shortest means; by default hops for steiner, and otherwise delay."),
    PROTECTION(Protection.LINK, oneOf(Protection.class), "What the switches survive on their own; link by default."),
    D_THRESH(0.3, between("SHARE", Measure.PLAIN, 0, 1000),
            "smrp: how much longer than the shortest a route may be; 0.3 by default."),
    RESHAPE(true, onOrOff(), "smrp, steiner: whether the tree is reshaped over time; on by default."),
    CANDIDATES(CandidateSearch.ALL, oneOf(CandidateSearch.class), "smrp: who is asked for a merge; all by default."),
    BANDWIDTH(null, orNone(between("MBPS", Measure.BANDWIDTH, 0.001, 1e7)),
            "What the channel books on each of its links, such as 8, 8M or 500k; or none."),
    MAX_DELAY(null, orNone(between("MS", Measure.DELAY, 0, 1e9)),
            "The most delay that a receiver may have, such as 20, 20ms or 500us; or none."),
    MAX_LOSS(null, orNone(between("PERCENT", Measure.LOSS, 0, 100)),
            "The most loss that a receiver may have, or none."),
    BRANCHING_LEVEL(3, wholeBetween(1, 8), "somr: how often one branch of a search may fork; 3 by default."),
    BRANCHING_DEGREE(5, wholeBetween(1, 64), "somr: how many ways it may fork; 5 by default."),
    DIRECTIVITY(true, onOrOff(), "somr: whether a branch that leads away stops forking; on by default."),
    ADAPTIVE(false, onOrOff(), "Lets the congestion monitor re-route the channel."),
    UNICAST(false, onOrOff(), "The destination is a unicast address, with one receiver."),
    MULTIPATH(false, onOrOff(), "A unicast channel whose flows are spread over several paths."),
    NAME(null, orNone(new Syntax("TEXT", ChannelOption::name)),
            "A name that no other channel has, which then serves in place of SOURCE GROUP; or none.");

    private static final Pattern WORD_BREAK = Pattern.compile("-(.)");
    private static final int LONGEST_NAME = 64;
    /** What a command would take for a source or a flag, or a URL for a step in its path. */
    private static final Pattern NO_NAME =
            Pattern.compile("\\*|\\.+|-.*|\\d+(\\.\\d+){3}|[\\p{XDigit}.]*(:[\\p{XDigit}.]*){2,}");
    private static final Pattern NOT_IN_NAME = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}/\\\\]");

    private final Object defaultValue;
    private final Syntax syntax;
    private final String help;

    ChannelOption(Object defaultValue, Syntax syntax, String help) {
        this.defaultValue = defaultValue;
        this.syntax = syntax;
        this.help = help;
    }

    /** The option with this {@link #key()}. */
    public static ChannelOption forKey(String key) {
        for (ChannelOption option : values()) {
            if (option.key().equals(key)) {
                return option;
            }
        }
        throw new Refusal("there is no channel option '%s'", key);
    }

    /** As in a command: {@code --d-thresh}. */
    public String flag() {
        return "--" + Words.of(this);
    }

    /** As in JSON: {@code dThresh}. */
    public String key() {
        return WORD_BREAK.matcher(Words.of(this))
                .replaceAll(match -> String.valueOf(Character.toUpperCase(match.group(1).charAt(0))));
    }

    /** What stands for its value in help: a placeholder, or the choices with bars between them. */
    public String valueLabel() {
        return syntax.label;
    }

    public String help() {
        return help;
    }

    /** Whether the option is off until its bare flag turns it on. */
    public boolean isSwitch() {
        return Boolean.FALSE.equals(defaultValue);
    }

    Object defaultValue() {
        return defaultValue;
    }

    Object parse(String text) {
        return syntax.parser.apply(flag(), text.trim());
    }

    private static <E extends Enum<E>> Syntax oneOf(Class<E> choices) {
        return new Syntax(Arrays.stream(choices.getEnumConstants()).map(Words::of).collect(Collectors.joining("|")),
                (flag, text) -> Words.choice(choices, flag, text));
    }

    private static Syntax orNone(Syntax limit) {
        return new Syntax(limit.label,
                (flag, text) -> text.equalsIgnoreCase("none") ? null : limit.parser.apply(flag, text));
    }

    private static Syntax between(String label, Measure measure, double least, double most) {
        return new Syntax(label, (flag, text) -> number(flag, text, measure, least, most));
    }

    private static Syntax wholeBetween(int least, int most) {
        return new Syntax("N", (flag, text) -> {
            double number = number(flag, text, Measure.PLAIN, least, most);
            if (number != Math.rint(number)) {
                throw new Refusal("%s must be a whole number, not %s", flag, text);
            }
            return (int) number;
        });
    }

    private static Syntax onOrOff() {
        return new Syntax("on|off", (flag, text) -> {
            if (!text.matches("(?i)on|off|true|false")) {
                throw new Refusal("%s must be on or off, not '%s'", flag, text);
            }
            return text.matches("(?i)on|true");
        });
    }

    private static String name(String flag, String text) {
        if (text.isEmpty() || text.codePointCount(0, text.length()) > LONGEST_NAME) {
            throw new Refusal("%s must have from 1 to %d characters", flag, LONGEST_NAME);
        }
        if (NOT_IN_NAME.matcher(text).find()) {
            throw new Refusal("%s may have no slash, backslash or control character", flag);
        }
        if (NO_NAME.matcher(text).matches()) {
            throw new Refusal("%s '%s' would be taken for an address or a flag", flag, text);
        }
        return text;
    }

    private static double number(String flag, String text, Measure measure, double least, double most) {
        double number = measure.parse(text).orElseThrow(() -> new Refusal("%s must be a number, not '%s'", flag, text));
        if (number < least || number > most) {
            throw new Refusal("%s must be from %s to %s, not %s", flag, Words.of(least), Words.of(most), text);
        }
        return number;
    }

    private static final class Syntax {
        final String label;
        /** From the flag, for messages, and the text. */
        final BiFunction<String, String, Object> parser;

        Syntax(String label, BiFunction<String, String, Object> parser) {
            this.label = label;
            this.parser = parser;
        }
    }
}
