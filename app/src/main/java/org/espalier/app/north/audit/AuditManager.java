package org.espalier.app.north.audit;

import com.google.common.base.Splitter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.AuditEntry;
import org.espalier.api.AuditService;
import org.espalier.api.Unconfirmed;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.routing.policy.Refusal;
import org.espalier.routing.policy.Words;

/** Notes every change that is asked of the services that it watches. For any thread. */
public final class AuditManager implements AuditService, AutoCloseable {
    public static final String MAP = "espalier-audit";
    /** Every other method that answers with a future is taken for a change, so that no new one can be forgotten. */
    private static final Set<String> QUESTIONS = Set.of("channel", "channels", "unreadableChannels", "exportAll",
            "unreadable", "drained", "impact", "pairs", "pairOf");
    private static final long CLOSE_SECONDS = 2;
    private static final Caller NOBODY = new Caller(null, AuditEntry.Via.JAVA);

    private final AuditLog log;
    private final Loop loop;
    private final String node;
    private final UnaryOperator<String> switchNames;
    private final ThreadLocal<Caller> caller = new ThreadLocal<>();

    /** The pages are written on the loop, which may block. {@code switchNames} gives a name for an id. */
    public AuditManager(Map<String, String> pages, Loop loop, String node, UnaryOperator<String> switchNames) {
        log = new AuditLog(pages, loop, node);
        this.loop = loop;
        this.node = node;
        this.switchNames = switchNames;
    }

    /** The same service, with its changes noted. A view that it hands out, such as a dry run, is not watched. */
    public <T> T watching(Class<T> type, T service) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type},
                (proxy, method, arguments) -> call(service, method, arguments)));
    }

    @Override
    public Attribution attributeTo(String user, AuditEntry.Via via) {
        Caller before = caller.get();
        caller.set(new Caller(user == null ? null : ChangeText.shortened(user), via));
        return before == null ? caller::remove : () -> caller.set(before);
    }

    @Override
    public CompletableFuture<List<AuditEntry>> entries(String query) {
        List<String> words = Splitter.on(' ').omitEmptyStrings().splitToList(query.toLowerCase(Locale.ROOT));
        return CompletableFuture.supplyAsync(log::entries, loop).exceptionally(error -> {
            throw new Unconfirmed("the store has not answered: " + Futures.cause(error));
        }).thenApply(all -> all.stream().filter(entry -> words.stream().allMatch(text(entry)::contains))
                .collect(Collectors.toList()));
    }

    /** Stores what is left, if the store still answers. */
    @Override
    public void close() {
        CompletableFuture.runAsync(log::write, loop).orTimeout(CLOSE_SECONDS, TimeUnit.SECONDS).join();
    }

    private Object call(Object service, Method method, Object[] arguments) throws Throwable {
        long askedAt = System.currentTimeMillis();
        Object answer;
        try {
            answer = method.invoke(service, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
        if (!(answer instanceof CompletableFuture) || QUESTIONS.contains(method.getName())) {
            return answer;
        }
        Caller asker = Objects.requireNonNullElse(caller.get(), NOBODY);
        // The caller may change a list of its own once the call has returned.
        List<Object> asked = Stream.ofNullable(arguments).flatMap(Arrays::stream)
                .map(each -> each instanceof Collection ? new ArrayList<>((Collection<?>) each) : each)
                .collect(Collectors.toList());
        // Queued before the caller hears, so that it finds its own change among the entries.
        CompletableFuture<Object> outcome = new CompletableFuture<>();
        ((CompletableFuture<?>) answer).whenComplete((value, error) -> {
            loop.execute(() -> note(asker, askedAt, method.getName(), asked, Futures.cause(error)));
            if (error == null) {
                outcome.complete(value);
            } else {
                outcome.completeExceptionally(error);
            }
        });
        return outcome;
    }

    private void note(Caller asker, long askedAt, String method, List<Object> arguments, Throwable error) {
        // A route that is refused is tried again and again. It has an alarm instead.
        if (error == null || asker.via != AuditEntry.Via.ROUTE) {
            log.add(new AuditEntry(Instant.ofEpochMilli(askedAt).toString(), node, asker.user, asker.via,
                    ChangeText.of(method, arguments, switchNames), error == null ? AuditEntry.Outcome.DONE
                    : error instanceof Refusal ? AuditEntry.Outcome.REFUSED : AuditEntry.Outcome.UNCONFIRMED,
                    error == null ? null : ChangeText.shortened(String.valueOf(error.getMessage()))));
        }
    }

    private static String text(AuditEntry entry) {
        return String.join(" ", entry.user().orElse(""), Words.of(entry.via()), entry.change(),
                Words.of(entry.outcome())).toLowerCase(Locale.ROOT);
    }

    private static final class Caller {
        final String user;
        final AuditEntry.Via via;

        Caller(String user, AuditEntry.Via via) {
            this.user = user;
            this.via = via;
        }
    }
}
