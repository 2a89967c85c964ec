package org.espalier.routing.layout;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The bypasses that all get a copy while a tree link is down. */
public final class Guard {
    public static final Guard NONE = new Guard(List.of(), null);

    private final List<Bypass> bypasses;
    private final String shortfall;

    /** {@code shortfall} says why this is less protection than was asked for, and is null if it is not. */
    public Guard(List<Bypass> bypasses, String shortfall) {
        this.bypasses = List.copyOf(bypasses);
        this.shortfall = shortfall;
    }

    /** The one to the link's far end comes first. */
    public List<Bypass> bypasses() {
        return bypasses;
    }

    public Optional<Bypass> bypassTo(String switchId) {
        for (Bypass bypass : bypasses) {
            if (bypass.route().end().equals(switchId)) {
                return Optional.of(bypass);
            }
        }
        return Optional.empty();
    }

    public Optional<String> shortfall() {
        return Optional.ofNullable(shortfall);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Guard && bypasses.equals(((Guard) other).bypasses)
                && Objects.equals(shortfall, ((Guard) other).shortfall);
    }

    @Override
    public int hashCode() {
        return bypasses.hashCode();
    }
}
