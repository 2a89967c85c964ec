package org.espalier.routing.policy;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The values of a channel's options. Immutable. */
public final class ChannelOptions {
    public static final ChannelOptions DEFAULTS = new ChannelOptions(new EnumMap<>(ChannelOption.class));

    private final Map<ChannelOption, Object> chosen;

    private ChannelOptions(Map<ChannelOption, Object> chosen) {
        this.chosen = chosen;
    }

    /**
     * These options with one changed.
     *
     * @param text as in a command; {@code none} lifts a limit
     * @throws Refusal if the option cannot have that value
     */
    public ChannelOptions with(ChannelOption option, String text) {
        Object value = option.parse(text);
        Map<ChannelOption, Object> changed = new EnumMap<>(chosen);
        changed.compute(option, (key, old) -> Objects.equals(value, option.defaultValue()) ? null : value);
        return new ChannelOptions(changed);
    }

    public ChannelOptions with(Map<ChannelOption, String> changes) {
        ChannelOptions options = this;
        for (Map.Entry<ChannelOption, String> change : changes.entrySet()) {
            options = options.with(change.getKey(), change.getValue());
        }
        return options;
    }

    /** The options that differ from their defaults, as text that {@link #with(Map)} takes. */
    public Map<ChannelOption, String> chosen() {
        Map<ChannelOption, String> texts = new EnumMap<>(ChannelOption.class);
        chosen.forEach((option, value) -> texts.put(option, value instanceof Boolean ? (Boolean) value ? "on" : "off"
                : value instanceof Double ? Words.exactly((Double) value) : String.valueOf(value(option))));
        return Collections.unmodifiableMap(texts);
    }

    /** The value in force as JSON would have it: a word, a number, a boolean, or null for no limit. */
    public Object value(ChannelOption option) {
        Object value = option == ChannelOption.METRIC ? metric() : get(option);
        return value instanceof Enum ? Words.of((Enum<?>) value) : value;
    }

    public StrategyName strategy() {
        return (StrategyName) get(ChannelOption.STRATEGY);
    }

    public Metric metric() {
        return (Metric) chosen.getOrDefault(ChannelOption.METRIC, strategy().defaultMetric());
    }

    public Protection protection() {
        return (Protection) get(ChannelOption.PROTECTION);
    }

    public double delayThreshold() {
        return (Double) get(ChannelOption.D_THRESH);
    }

    /** Whether the strategy reshapes its trees, and may reshape this one. */
    public boolean reshapes() {
        return strategy().reshapes() && (Boolean) get(ChannelOption.RESHAPE);
    }

    public CandidateSearch candidates() {
        return (CandidateSearch) get(ChannelOption.CANDIDATES);
    }

    /** What the channel books on each of its links, in Mb/s; 0 for nothing. */
    public double bandwidth() {
        return (Double) chosen.getOrDefault(ChannelOption.BANDWIDTH, 0.0);
    }

    public Limits limits() {
        Double maxDelay = (Double) get(ChannelOption.MAX_DELAY);
        return new Limits(maxDelay == null ? Long.MAX_VALUE : Math.round(maxDelay * 1e6),
                (Double) chosen.getOrDefault(ChannelOption.MAX_LOSS, Double.POSITIVE_INFINITY));
    }

    public int branchingLevel() {
        return (Integer) get(ChannelOption.BRANCHING_LEVEL);
    }

    public int branchingDegree() {
        return (Integer) get(ChannelOption.BRANCHING_DEGREE);
    }

    public boolean directivity() {
        return (Boolean) get(ChannelOption.DIRECTIVITY);
    }

    public boolean adaptive() {
        return (Boolean) get(ChannelOption.ADAPTIVE);
    }

    public boolean unicast() {
        return multipath() || (Boolean) get(ChannelOption.UNICAST);
    }

    public boolean multipath() {
        return (Boolean) get(ChannelOption.MULTIPATH);
    }

    public Optional<String> name() {
        return Optional.ofNullable((String) get(ChannelOption.NAME));
    }

    private List<Object> values() {
        return Arrays.stream(ChannelOption.values()).map(this::value).collect(Collectors.toList());
    }

    private Object get(ChannelOption option) {
        return chosen.getOrDefault(option, option.defaultValue());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ChannelOptions && values().equals(((ChannelOptions) other).values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    @Override
    public String toString() {
        return chosen().toString();
    }
}
