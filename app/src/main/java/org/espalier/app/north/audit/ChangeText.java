package org.espalier.app.north.audit;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.PairOptions;
import org.espalier.api.Waypoint;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Words;

/** Puts a call of a service into words, much as a command would say it. */
final class ChangeText {
    static final int MOST_CHARACTERS = 300;
    private static final Pattern SWITCH_ID = Pattern.compile("of:\\p{XDigit}{16}");
    private static final Pattern CAPITAL = Pattern.compile("(?=\\p{Upper})");

    private ChangeText() {
    }

    /** {@code names} gives a switch's name for its id. */
    static String of(String method, List<Object> arguments, UnaryOperator<String> names) {
        String text = CAPITAL.matcher(method).replaceAll("-").toLowerCase(Locale.ROOT) + " "
                + joined(arguments.stream(), " ");
        return shortened(SWITCH_ID.matcher(text.strip())
                .replaceAll(id -> Matcher.quoteReplacement(names.apply(id.group()))));
    }

    static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= MOST_CHARACTERS ? text
                : text.substring(0, text.offsetByCodePoints(0, MOST_CHARACTERS - 3)) + "...";
    }

    private static String of(Object value) {
        if (value instanceof ChannelOptions) {
            return of(((ChannelOptions) value).chosen());
        } else if (value instanceof PairOptions) {
            PairOptions options = (PairOptions) value;
            return joined(Stream.concat(options.maxSkewMs().map(skew -> "--max-skew " + Words.of(skew)).stream(),
                    options.legs().stream().map(legs -> "--legs " + of(legs))), " ");
        } else if (value instanceof Map) {
            return ((Map<?, ?>) value).entrySet().stream().map(each -> "--" + of(each.getKey()) + " " + each.getValue())
                    .collect(Collectors.joining(" "));
        } else if (value instanceof Collection) {
            return joined(((Collection<?>) value).stream().limit(MOST_CHARACTERS), ",");
        } else if (value instanceof Optional) {
            return joined(((Optional<?>) value).stream(), "");
        } else if (value instanceof Waypoint) {
            return ((Waypoint) value).device() + ((Waypoint) value).exit().map(exit -> "/" + exit).orElse("");
        } else if (value instanceof byte[]) {
            return "of " + ((byte[]) value).length + " bytes";
        }
        return value instanceof Enum ? Words.of((Enum<?>) value) : String.valueOf(value);
    }

    private static String joined(Stream<?> values, String separator) {
        return values.map(ChangeText::of).filter(text -> !text.isEmpty()).collect(Collectors.joining(separator));
    }
}
