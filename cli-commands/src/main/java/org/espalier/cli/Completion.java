package org.espalier.cli;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.espalier.api.ChannelInfo;
import org.espalier.api.MulticastTreeService;
import org.espalier.api.NameService;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.RecordService;
import org.espalier.api.SearchService;
import org.espalier.api.Unconfirmed;
import org.espalier.api.UnreadableRecordInfo;
import org.espalier.routing.policy.Refusal;
import org.onlab.osgi.ServiceDirectory;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Tab completion for one command. The label that its help gives a value says what to offer. */
final class Completion implements Completer {
    private final List<String> spellings;
    private final Supplier<CommandLine> parser;
    private final ServiceDirectory services;

    /** {@code spellings} are the ways in which the command's name may be typed. */
    Completion(List<String> spellings, Supplier<CommandLine> parser, ServiceDirectory services) {
        this.spellings = spellings;
        this.parser = parser;
        this.services = services;
    }

    @Override
    public int complete(Session session, org.apache.karaf.shell.api.console.CommandLine line, List<String> candidates) {
        String word = line.getCursorArgument() == null ? ""
                : line.getCursorArgument().substring(0, line.getArgumentPosition());
        // A trailing space tells Karaf that the word is whole.
        complete(Arrays.asList(line.getArguments()).subList(0, line.getCursorArgumentIndex()), word)
                .forEach(offer -> candidates.add(offer + " "));
        return candidates.isEmpty() ? -1 : line.getBufferPosition() - word.length();
    }

    /** The completions of a word that follows these, the command's name first. */
    List<String> complete(List<String> before, String word) {
        String listed = word.substring(0, word.lastIndexOf(',') + 1);
        return offers(before, word).map(offer -> listed + offer).filter(offer -> offer.startsWith(word)).distinct()
                .collect(Collectors.toList());
    }

    private Stream<String> offers(List<String> before, String word) {
        if (before.isEmpty()) {
            return spellings.stream();
        }
        if (!spellings.contains(before.get(0))) {
            return Stream.empty();
        }
        CommandSpec spec = parser.get().getCommandSpec();
        List<String> words;
        try {
            words = Arguments.spelledOut(spec, before.subList(1, before.size()),
                    name -> MtreeCommand.await(services.get(SearchService.class).named(name)));
        } catch (Refusal | Unconfirmed e) {
            return Stream.empty();
        }
        Arguments arguments = new Arguments(spec, words);
        List<String> positional = arguments.places.stream().map(words::get).collect(Collectors.toList());
        if (arguments.awaitsValue != null) {
            return values(arguments.awaitsValue, positional);
        }
        return word.startsWith("-") ? spec.options().stream().map(OptionSpec::longestName)
                : spec.positionalParameters().stream().filter(each -> each.index().contains(positional.size()))
                        .flatMap(each -> values(each, positional));
    }

    private Stream<String> values(ArgSpec argument, List<String> positional) {
        NameService names = services.get(NameService.class);
        switch (argument.paramLabel()) {
            case "SOURCE":
            case "SOURCE2":
                return channels(List.of()).flatMap(channel -> Stream.concat(Stream.of(channel.source()),
                        channel.options().name().filter(name -> name.matches("[\\w.-]+")).stream()));
            case "GROUP2":
                return channels(positional.subList(2, 3)).map(channel -> channel.group().toString());
            case "GROUP":
                return channels(positional).map(channel -> channel.group().toString());
            case "RECEIVER":
                return channels(positional).flatMap(channel -> channel.receivers().stream()).map(ReceiverInfo::name);
            case "INGRESS":
            case "INGRESS|none":
            case "PORT":
            case "PORT,PORT":
                return names.edgePortNames().stream();
            case "SWITCH":
                return names.deviceNames().stream();
            case "LINK":
                return names.linkNames().stream();
            case "SWITCH|LINK":
                return Stream.concat(names.deviceNames().stream(), names.linkNames().stream());
            case "MAP":
                return unreadable().map(UnreadableRecordInfo::map);
            case "KEY":
                return unreadable().filter(each -> each.map().equals(positional.get(0))).map(UnreadableRecordInfo::key);
            default:
                return argument.paramLabel().contains("|") ? Stream.of(argument.paramLabel().split("\\|"))
                        : Stream.empty();
        }
    }

    private Stream<UnreadableRecordInfo> unreadable() {
        return services.get(RecordService.class).unreadable().exceptionally(error -> List.of()).join().stream();
    }

    /** Those that fit the source and group typed so far. */
    private Stream<ChannelInfo> channels(List<String> positional) {
        return services.get(MulticastTreeService.class).channels().exceptionally(error -> List.of()).join().stream()
                .filter(channel -> positional.isEmpty() || channel.source().equals(positional.get(0)))
                .filter(channel -> positional.size() < 2 || channel.group().toString().equals(positional.get(1)));
    }
}
