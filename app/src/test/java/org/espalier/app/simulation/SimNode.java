package org.espalier.app.simulation;

import com.codahale.metrics.Timer;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.espalier.api.ChannelEvent;
import org.espalier.api.Json;
import org.espalier.api.Unconfirmed;
import org.espalier.app.engine.Cluster;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.Shards;
import org.espalier.app.engine.dataplane.Switches;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.engine.request.EngineCall;
import org.espalier.app.engine.topology.Topology;
import org.espalier.routing.policy.Refusal;

/** One run of one controller node, from its start to its crash: the engine's loop, and what it knows of the cluster. */
final class SimNode extends Loop implements Cluster {
    final String name;
    final Engine engine;
    Topology.Listener topologyListener;
    Switches.Listener switchListener;
    /** The node crashes at this many writes from now, just before or just after the last. */
    int writesLeft = Integer.MAX_VALUE;
    private final Timeline time;
    private final SimCluster cluster;
    private final Shards shards = new Shards();
    private final Queue<Runnable> heldUp = new ArrayDeque<>();
    private String[] owners = new String[SimCluster.PARTITIONS];
    private final Pipe elections;
    private Runnable onOwnershipChange = () -> { };
    private long stoppedAt = Long.MAX_VALUE;
    private boolean hasCrashed;
    private boolean isRunning;

    SimNode(String name, Timeline time, SimCluster cluster, SimOnos onos, SimStore store) {
        this.name = name;
        this.time = time;
        this.cluster = cluster;
        elections = new Pipe(time, this::isUp);
        OnosClient client = new OnosClient(this, onos, time);
        engine = new Engine(this, cluster.settings, this, client, client, new SimTaps(this, onos, cluster.reachesTap),
                map -> store.open(map, this));
        execute(engine::start);
    }

    boolean isUp() {
        return stoppedAt == Long.MAX_VALUE;
    }

    long stoppedAt() {
        return stoppedAt;
    }

    boolean hasCrashed() {
        return hasCrashed;
    }

    /** Whether the other nodes have given it up. */
    boolean isMissed() {
        return !isUp() && time.now() - stoppedAt > (hasCrashed ? 1250 : 5000);
    }

    void pause() {
        stoppedAt = Math.min(stoppedAt, time.now());
    }

    void resume() {
        if (!hasCrashed) {
            stoppedAt = Long.MAX_VALUE;
            while (isUp() && !heldUp.isEmpty()) {
                run(heldUp.remove());
            }
            elections.move();
        }
    }

    void crash() {
        if (!hasCrashed) {
            time.tell("%s crashes", name);
            pause();
            hasCrashed = true;
            cluster.crashed(this);
        }
    }

    /** For a request whose answer promises nothing that is checked. */
    void ask(EngineCall<?> call) {
        String what = call.getClass().getSimpleName();
        time.tell("ASK %s: %s %s", name, what, Json.of(call));
        execute(() -> Futures.attempt(() -> call.runOn(engine)).whenComplete((answer, error) -> {
            Throwable cause = Futures.cause(error);
            time.tell("ANSWER %s: %s", what, cause);
            if (cause != null && !(cause instanceof Unavailable || cause instanceof Unconfirmed
                    || cause instanceof Refusal)) {
                report(cause);
            }
        }));
    }

    void hearOfElection(String[] newOwners) {
        elections.send(() -> {
            owners = newOwners;
            onOwnershipChange.run();
        });
    }

    <T> CompletableFuture<T> write(Supplier<CompletableFuture<T>> write) {
        if (--writesLeft == 0 && time.oneIn(2)) {
            crash();
        }
        CompletableFuture<T> outcome = hasCrashed ? new CompletableFuture<>() : write.get();
        if (writesLeft == 0) {
            crash();
        }
        return outcome;
    }

    @Override
    protected Timer schedule(long millis, Runnable task) {
        AtomicBoolean isCancelled = new AtomicBoolean();
        Runnable unlessCancelled = () -> {
            if (!isCancelled.get()) {
                task.run();
            }
        };
        time.after(millis, () -> {
            if (isUp()) {
                run(unlessCancelled);
            } else if (!hasCrashed) {
                heldUp.add(unlessCancelled);
            }
        });
        return () -> isCancelled.set(true);
    }

    private void run(Runnable task) {
        isRunning = true;
        task.run();
        isRunning = false;
    }

    @Override
    protected long nanos() {
        return time.now() * 1_000_000;
    }

    @Override
    protected boolean isCurrent() {
        return isRunning;
    }

    @Override
    public void report(Throwable error) {
        time.fail(new AssertionError("at " + time.now() + " ms: " + name + " has a bug: " + error, error));
    }

    @Override
    public String localNode() {
        return name;
    }

    @Override
    public Shards shards() {
        return shards;
    }

    @Override
    public Optional<String> owner(int shard) {
        return Optional.ofNullable(owners[shard % owners.length]);
    }

    @Override
    public boolean isAlive(String node) {
        return cluster.nodes.containsKey(node) && !cluster.nodes.get(node).isMissed();
    }

    @Override
    public boolean isAlone() {
        return cluster.nodes.size() == 1;
    }

    @Override
    public CompletableFuture<BitSet> claimedShards() {
        if (cluster.nodes.values().stream().anyMatch(node -> !node.isUp() && !node.isMissed())) {
            return delay(200).thenCompose(later -> claimedShards());
        }
        BitSet claimed = new BitSet();
        return resume(Futures.all(cluster.running().stream()
                .map(node -> CompletableFuture.runAsync(() -> claimed.or(node.engine.claimedShards()), node)
                        .applyToEither(delay(2000), done -> done)).collect(Collectors.toList()))
                .thenApply(done -> claimed));
    }

    @Override
    public void onOwnershipChange(Runnable task) {
        onOwnershipChange = task;
    }

    @Override
    public void post(ChannelEvent event) {
        time.tell("%s posts %s %s %s", name, event.type(), event.subject().id(), event.subject().problem());
    }
}
