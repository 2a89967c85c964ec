package org.espalier.app.onos.cluster;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.espalier.api.Unconfirmed;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.NotOwner;
import org.espalier.app.engine.Shards;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.engine.request.Answer;
import org.espalier.app.engine.request.Call;
import org.espalier.app.engine.request.Request;
import org.espalier.routing.policy.Refusal;
import org.onlab.packet.IpAddress;
import org.onlab.util.Tools;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.ControllerNode;
import org.onosproject.cluster.NodeId;
import org.onosproject.net.intent.WorkPartitionService;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;

/**
 * Takes a call to the node that must answer it, and tries again while ownership is moving. For any thread; its futures
 * complete on none of the engine's.
 */
public final class Dispatcher implements AutoCloseable {
    private static final MessageSubject CALLS = new MessageSubject("espalier-calls");
    private static final Duration REMOTE_TIMEOUT = Duration.ofMillis(Engine.CONFIRM_MILLIS).plusSeconds(2);
    /** Long enough for the cluster to notice a dead node and elect its successor. */
    private static final long PATIENCE_MILLIS = 30_000;
    private static final long RETRY_MILLIS = 200;
    private static final int MOST_UNDER_WAY = 50_000;

    final Shards shards = new Shards();

    private final ClusterService cluster;
    private final ClusterCommunicationService messages;
    private final WorkPartitionService partitions;
    private final Map<String, Function<Object, CompletableFuture<?>>> handlers = new ConcurrentHashMap<>();
    private final Loop loop;
    private final Set<CompletableFuture<?>> underWay = ConcurrentHashMap.newKeySet();
    private final ExecutorService callbacks =
            Executors.newSingleThreadExecutor(Tools.groupedThreads("espalier", "callbacks"));
    private volatile BiConsumer<Call<?>, CompletableFuture<?>> observer = (call, outcome) -> { };

    /** Calls are answered on the loop. */
    public Dispatcher(ClusterService cluster, ClusterCommunicationService messages, WorkPartitionService partitions,
                      Loop loop) {
        this.cluster = cluster;
        this.messages = messages;
        this.partitions = partitions;
        this.loop = loop;
        Function<Envelope, CompletableFuture<Reply>> answer =
                envelope -> here(envelope.name, envelope.call).handleAsync(Reply::of, callbacks);
        Function<Reply, byte[]> encoder = Wire::encode;
        messages.addSubscriber(CALLS, bytes -> Wire.decode(bytes, Envelope.class), answer, encoder);
    }

    /** Answers one kind of call on this node until the result is closed. One that comes earlier is tried again. */
    public <C extends Call<?>> AutoCloseable serve(Class<C> type, Function<C, CompletableFuture<?>> handler) {
        String name = Envelope.nameOf(type);
        handlers.put(name, call -> handler.apply(type.isInstance(call) ? type.cast(call) : Wire.convert(call, type)));
        return () -> handlers.remove(name);
    }

    /** To the node that owns the request's channel. */
    public CompletableFuture<Answer> send(Request request) {
        return toOwner(request.id().group(), request);
    }

    /** To the node that owns a group's channels. */
    public <R> CompletableFuture<R> toOwner(IpAddress group, Call<R> call) {
        CompletableFuture<R> outcome =
                persistently(() -> on(owner(shards.of(group)).orElseThrow(NotOwner::new), call));
        observer.accept(call, outcome);
        return outcome;
    }

    /** Shows each call to an owner, as it starts, with its outcome. */
    public void observeWith(BiConsumer<Call<?>, CompletableFuture<?>> newObserver) {
        observer = newObserver;
    }

    /** To every node that is up. */
    public <R> CompletableFuture<List<R>> toAll(Call<R> call) {
        return persistently(() -> {
            List<CompletableFuture<R>> answers = cluster.getNodes().stream().map(ControllerNode::id)
                    .filter(node -> isLocal(node) || cluster.getState(node).isActive()).map(node -> on(node, call))
                    .collect(Collectors.toList());
            return Futures.all(answers)
                    .thenApply(done -> answers.stream().map(CompletableFuture::join).collect(Collectors.toList()));
        });
    }

    /** Empty during an election. */
    Optional<NodeId> owner(int shard) {
        try {
            return Optional.ofNullable(partitions.getLeader(shard, Integer::longValue));
        } catch (NullPointerException noElectionYet) {
            // ONOS dereferences the leadership of a partition before any node has run for it.
            return Optional.empty();
        }
    }

    private <R> CompletableFuture<R> persistently(Supplier<CompletableFuture<R>> attempt) {
        if (underWay.size() >= MOST_UNDER_WAY) {
            return CompletableFuture.failedFuture(
                    new Refusal("%d requests are under way on this node, which is the limit", MOST_UNDER_WAY));
        }
        CompletableFuture<R> outcome = new CompletableFuture<>();
        underWay.add(outcome);
        outcome.whenComplete((answer, error) -> underWay.remove(outcome));
        tryUntil(System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PATIENCE_MILLIS), attempt, outcome);
        return outcome;
    }

    private <R> void tryUntil(long deadline, Supplier<CompletableFuture<R>> attempt, CompletableFuture<R> outcome) {
        Futures.attempt(attempt).whenCompleteAsync((answer, error) -> {
            Throwable cause = Futures.cause(error);
            if (cause == null) {
                outcome.complete(answer);
            } else if (!(cause instanceof Unavailable)) {
                outcome.completeExceptionally(cause);
            } else if (System.nanoTime() - deadline < 0) {
                loop.after(RETRY_MILLIS, () -> tryUntil(deadline, attempt, outcome));
            } else {
                outcome.completeExceptionally(new Unconfirmed("the cluster has not answered: " + cause.getMessage()));
            }
        }, callbacks);
    }

    private <R> CompletableFuture<R> on(NodeId node, Call<R> call) {
        String name = Envelope.nameOf(call.getClass());
        if (isLocal(node)) {
            return here(name, call).thenApply(call.answerType()::cast);
        }
        return messages.sendAndReceive(new Envelope(name, call), CALLS, Wire::encode,
                bytes -> Wire.decode(bytes, Reply.class), node, REMOTE_TIMEOUT).handle((reply, error) -> {
                    if (error != null) {
                        throw new NotOwner();
                    }
                    return reply.unwrap(call.answerType());
                });
    }

    private CompletableFuture<Object> here(String name, Object call) {
        return Futures.done().thenComposeAsync(ready -> Optional.ofNullable(handlers.get(name))
                .orElseThrow(NotOwner::new).apply(call).<Object>thenApply(answer -> answer), loop)
                .whenComplete((answer, error) -> {
                    Throwable cause = Futures.cause(error);
                    if (cause != null && !(cause instanceof Refusal || cause instanceof Unconfirmed
                            || cause instanceof Unavailable)) {
                        loop.report(cause);
                    }
                });
    }

    private boolean isLocal(NodeId node) {
        return node.equals(cluster.getLocalNode().id());
    }

    @Override
    public void close() {
        messages.removeSubscriber(CALLS);
        callbacks.shutdown();
        underWay.forEach(outcome -> outcome.completeExceptionally(new Unconfirmed("the application has stopped")));
    }
}
