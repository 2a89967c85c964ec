package org.espalier.cli;

import com.google.common.net.InetAddresses;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.espalier.api.ChannelId;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Tells a command's arguments from its options, before the parser has seen them. */
final class Arguments {
    /** Where each argument is among the words. */
    final List<Integer> places = new ArrayList<>();
    /** The option whose value would come next, if any. */
    OptionSpec awaitsValue;

    Arguments(CommandSpec spec, List<String> words) {
        OptionSpec last = null;
        for (int place = 0; place < words.size(); place++) {
            String word = words.get(place);
            boolean isValue = awaitsValue != null
                    || last != null && last.arity().max() > 0 && word.matches(ChannelFlags.ON_OR_OFF);
            if (!isValue && !word.startsWith("-")) {
                places.add(place);
            }
            last = isValue ? null : spec.optionsMap().get(word);
            awaitsValue = last != null && last.arity().min() > 0 ? last : null;
        }
    }

    /** The words with a source and a group in place of each channel's name. */
    static List<String> spelledOut(CommandSpec spec, List<String> words, Function<String, ChannelId> named) {
        List<String> spelled = new ArrayList<>(words);
        for (PositionalParamSpec parameter : spec.positionalParameters()) {
            int index = parameter.index().min();
            List<Integer> places = parameter.paramLabel().startsWith("SOURCE") ? new Arguments(spec, spelled).places
                    : List.of();
            if (index < places.size() && isName(spelled.get(places.get(index)),
                    index + 1 < places.size() ? spelled.get(places.get(index + 1)) : "")) {
                int place = places.get(index);
                ChannelId id = named.apply(spelled.get(place));
                spelled.set(place, id.sourceText());
                spelled.add(place + 1, id.group().toString());
            }
        }
        return spelled;
    }

    /** Before a group's address stands a source, however misspelt. */
    private static boolean isName(String word, String next) {
        return !word.equals(ChannelId.ANY_SOURCE) && !InetAddresses.isInetAddress(word)
                && !(InetAddresses.isInetAddress(next) && InetAddresses.forString(next).isMulticastAddress());
    }
}
