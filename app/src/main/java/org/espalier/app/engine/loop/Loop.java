package org.espalier.app.engine.loop;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Runs tasks one at a time, so that the state which they share needs no locks, and tells them the time. It is the
 * engine's only thread and its only clock. A task that throws is reported, and harms no other.
 */
public abstract class Loop implements Executor {
    /** With no task for this long the process has been paused, provided that something runs here every second. */
    private static final long PAUSE_MILLIS = 3000;
    private static final long CATCH_UP_MILLIS = 30_000;
    private static final long TURN_NANOS = 200_000;

    private long lastTask = Long.MAX_VALUE;
    private long resumedAt = Long.MIN_VALUE;

    /** A task that has yet to run. */
    @FunctionalInterface
    public interface Timer {
        Timer NONE = () -> { };

        void cancel();
    }

    protected abstract Timer schedule(long millis, Runnable task);

    /** From an arbitrary start. It never goes back. */
    protected abstract long nanos();

    protected abstract boolean isCurrent();

    /** Makes a programming error known. For any thread. */
    public abstract void report(Throwable error);

    /** In milliseconds, from an arbitrary start. */
    public final long now() {
        return nanos() / 1_000_000;
    }

    /** Whether the process has stood still since then, long enough for the world to have moved on without it. */
    public final boolean hasPausedSince(long millis) {
        return resumedAt > millis || now() - lastTask > PAUSE_MILLIS;
    }

    /** After a pause, this node may be acting on what it knew before, such as that it owns a channel. */
    public final boolean hasPausedLately() {
        return hasPausedSince(now() - CATCH_UP_MILLIS);
    }

    public final void assertCurrent() {
        if (!isCurrent()) {
            throw new IllegalStateException("called from outside its loop");
        }
    }

    @Override
    public final void execute(Runnable task) {
        after(0, task);
    }

    public final Timer after(long millis, Runnable task) {
        return schedule(millis, () -> run(task));
    }

    public final CompletableFuture<Void> delay(long millis) {
        CompletableFuture<Void> over = new CompletableFuture<>();
        after(millis, () -> over.complete(null));
        return over;
    }

    public final void every(long millis, Runnable task) {
        after(millis, () -> {
            every(millis, task);
            task.run();
        });
    }

    /** A trigger for any thread. However often it is pulled before the task starts, the task runs once. */
    public final Runnable coalescing(Runnable task) {
        AtomicBoolean queued = new AtomicBoolean();
        return () -> {
            if (queued.compareAndSet(false, true)) {
                execute(() -> {
                    queued.set(false);
                    task.run();
                });
            }
        };
    }

    /** Works through many items, letting other tasks in between, and then runs {@code finish}. */
    public final <T> void inTurns(Iterator<T> items, Consumer<T> work, Runnable finish) {
        execute(() -> {
            if (!items.hasNext()) {
                finish.run();
                return;
            }
            long end = nanos() + TURN_NANOS;
            try {
                do {
                    work.accept(items.next());
                } while (items.hasNext() && nanos() - end < 0);
            } finally {
                inTurns(items, work, finish);
            }
        });
    }

    /** What some work finds among many items, gone through {@link #inTurns}. */
    public final <T, R> CompletableFuture<List<R>> collect(Collection<T> items, Function<T, Optional<R>> work) {
        List<R> found = new ArrayList<>();
        CompletableFuture<List<R>> all = new CompletableFuture<>();
        inTurns(items.iterator(), item -> work.apply(item).ifPresent(found::add), () -> all.complete(found));
        return all;
    }

    /** The same outcome, success or failure, delivered here. */
    public final <T> CompletableFuture<T> resume(CompletableFuture<T> future) {
        return future.whenCompleteAsync((value, error) -> { }, this);
    }

    /** For work that nobody waits for: a future would keep its errors to itself. What is unavailable is no error. */
    public final void watch(CompletableFuture<?> work) {
        work.whenComplete((value, error) -> {
            if (error != null && !(Futures.cause(error) instanceof Unavailable)) {
                report(Futures.cause(error));
            }
        });
    }

    private void run(Runnable task) {
        long now = now();
        if (now - lastTask > PAUSE_MILLIS) {
            resumedAt = now;
        }
        lastTask = now;
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            report(e);
        }
    }
}
