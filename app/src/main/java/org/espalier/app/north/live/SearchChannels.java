package org.espalier.app.north.live;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.google.common.base.Splitter;
import com.google.common.collect.Ordering;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.api.AlarmInfo;
import org.espalier.api.ChannelId;
import org.espalier.api.SearchService;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.health.Checkup;
import org.espalier.app.engine.health.Symptom;
import org.espalier.app.engine.request.EngineCall;
import org.espalier.app.model.Channel;
import org.espalier.app.north.input.Malformed;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.net.Network;
import org.espalier.routing.plan.Receiver;
import org.espalier.routing.policy.Words;

/** Finds channels without describing them. An engine's loop only hands over their checkups, which are immutable. */
@JsonTypeName("search-channels")
public final class SearchChannels implements EngineCall<SearchChannels.Found> {
    private final String query;
    private final boolean troubled;
    private final int most;

    /** Asks for the first {@code most} channels that fit, as {@link SearchService#find} has it. */
    public SearchChannels(String query, boolean troubled, int most) {
        if (query.length() > SearchService.MOST_CHARACTERS) {
            throw new Malformed("a search may have %d characters at most", SearchService.MOST_CHARACTERS);
        }
        this.query = query;
        this.troubled = troubled;
        this.most = most;
    }

    /** Over the whole cluster. */
    public CompletableFuture<Found> send(Dispatcher dispatcher) {
        return dispatcher.toAll(this).thenApply(answers -> {
            // While a channel changes hands, two nodes may name it.
            Map<ChannelId, ChannelSummary> merged = new TreeMap<>();
            answers.forEach(answer -> answer.first.forEach(summary -> merged.put(summary.id(), summary)));
            return new Found(merged.values().stream().limit(most).collect(Collectors.toList()),
                    answers.stream().mapToInt(Found::total).sum());
        });
    }

    @Override
    public CompletableFuture<Found> runOn(Engine engine) {
        engine.requireAllRead();
        return engine.health().examineAll().thenApplyAsync(checkups -> among(checkups, engine.view().network()));
    }

    @Override
    public Class<Found> answerType() {
        return Found.class;
    }

    Found among(List<Checkup> checkups, Network network) {
        Predicate<Checkup> fits = each -> !troubled || !each.symptoms().isEmpty() || each.problem().isPresent();
        for (String word : Splitter.on(' ').omitEmptyStrings().split(query.toLowerCase(Locale.ROOT))) {
            Predicate<Channel> mentions = mentions(word, network);
            fits = fits.and(suffers(word).or(each -> mentions.test(each.channel())));
        }
        List<Checkup> found = checkups.stream().filter(fits).collect(Collectors.toList());
        return new Found(Ordering.from(Comparator.comparing((Checkup each) -> each.channel().id()))
                .leastOf(found, Math.min(most, found.size())).stream().map(each -> ChannelSummary.of(each, network))
                .collect(Collectors.toList()), found.size());
    }

    private static Predicate<Checkup> suffers(String word) {
        Map<Symptom, Boolean> verdicts = new HashMap<>();
        Predicate<Symptom> meant = symptom -> verdicts.computeIfAbsent(symptom,
                key -> word.equals(Words.of(key.kind())) || word.equals(AlarmInfo.idOf(key.kind(), key.cause())));
        return checkup -> word.equals(Words.of(checkup.health())) || checkup.symptoms().stream().anyMatch(meant);
    }

    private static Predicate<Channel> mentions(String word, Network network) {
        Predicate<String> hasWord = text -> text.toLowerCase(Locale.ROOT).contains(word);
        Map<String, Boolean> verdicts = new HashMap<>();
        Predicate<String> named = switchId -> verdicts.computeIfAbsent(switchId, id -> hasWord.test(network.name(id)));
        return channel -> channel.id().toString().contains(word) || channel.options().name().filter(hasWord).isPresent()
                || Words.of(channel.options().strategy()).contains(word) || named.test(channel.plan().tree().root())
                || channel.plan().receivers().stream().map(Receiver::switchId).anyMatch(named);
    }

    /** The first of the channels that fit, by group and then source, and how many fit in all. */
    public static final class Found {
        private final List<ChannelSummary> first;
        private final int total;

        public Found(List<ChannelSummary> first, int total) {
            this.first = List.copyOf(first);
            this.total = total;
        }

        public List<ChannelSummary> first() {
            return first;
        }

        public int total() {
            return total;
        }
    }
}
