package org.espalier.routing.policy;

import java.math.BigDecimal;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/** The options of a channel: the one place that spells and checks them for commands, files and stored records. */
public enum ChannelOption {
    STRATEGY(StrategyName.SHORTEST, oneOf(StrategyName.class)),
    /** By default hops for {@code steiner}, and otherwise delay. */
    METRIC(null, oneOf(Metric.class)),
    PROTECTION(Protection.LINK, oneOf(Protection.class)),
    D_THRESH(0.3, between(0, 1000)),
    RESHAPE(true, ChannelOption::onOrOff),
    CANDIDATES(CandidateSearch.ALL, oneOf(CandidateSearch.class)),
    /** In Mb/s. */
    BANDWIDTH(null, orNone(between(0.001, 1e7))),
    /** In milliseconds. */
    MAX_DELAY(null, orNone(between(0, 1e9))),
    /** In percent. */
    MAX_LOSS(null, orNone(between(0, 100)));

    private static final Pattern WORD_BREAK = Pattern.compile("-(.)");

    private final Object defaultValue;
    private final BiFunction<String, String, Object> parser;

    ChannelOption(Object defaultValue, BiFunction<String, String, Object> parser) {
        this.defaultValue = defaultValue;
        this.parser = parser;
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

    Object defaultValue() {
        return defaultValue;
    }

    Object parse(String text) {
        return parser.apply(flag(), text.trim());
    }

    private static <E extends Enum<E>> BiFunction<String, String, Object> oneOf(Class<E> choices) {
        return (flag, text) -> Words.choice(choices, flag, text);
    }

    private static BiFunction<String, String, Object> orNone(BiFunction<String, String, Object> parser) {
        return (flag, text) -> text.equalsIgnoreCase("none") ? null : parser.apply(flag, text);
    }

    private static BiFunction<String, String, Object> between(double least, double most) {
        return (flag, text) -> {
            double number;
            try {
                number = new BigDecimal(text).doubleValue();
            } catch (NumberFormatException e) {
                throw new Refusal("%s must be a number, not '%s'", flag, text);
            }
            if (number < least || number > most) {
                throw new Refusal("%s must be from %s to %s, not %s", flag, Words.of(least), Words.of(most), text);
            }
            return number;
        };
    }

    private static Object onOrOff(String flag, String text) {
        if (!text.matches("(?i)on|off|true|false")) {
            throw new Refusal("%s must be on or off, not '%s'", flag, text);
        }
        return text.matches("(?i)on|true");
    }
}
