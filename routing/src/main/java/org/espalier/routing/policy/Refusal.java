package org.espalier.routing.policy;

import java.util.Locale;

/** A request that cannot be granted. Nothing has changed, and the message names the cause in one line. */
public class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Refusal(String format, Object... arguments) {
        super(String.format(Locale.ROOT, format, arguments), null, false, false);
    }
}
