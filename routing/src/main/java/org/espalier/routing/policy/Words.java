package org.espalier.routing.policy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** How choices and quantities are spelled, in commands, messages and stored records alike. */
public final class Words {
    private Words() {
    }

    public static String of(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The choice spelled {@code text}; {@code what} names it in a refusal. */
    public static <E extends Enum<E>> E choice(Class<E> choices, String what, String text) {
        for (E choice : choices.getEnumConstants()) {
            if (of(choice).equalsIgnoreCase(text)) {
                return choice;
            }
        }
        throw new Refusal("%s must be one of %s, not '%s'", what,
                Arrays.stream(choices.getEnumConstants()).map(Words::of).collect(Collectors.joining(", ")), text);
    }

    /** A number to at most three decimals. */
    public static String of(double number) {
        return Double.isInfinite(number) ? "unlimited"
                : BigDecimal.valueOf(number).setScale(3, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString();
    }

    /** A number with every digit that it needs to be read back. */
    public static String exactly(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    public static String millis(long nanos) {
        return of(nanos / 1e6) + " ms";
    }
}
