package org.espalier.app.engine;

import com.google.common.collect.Range;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.app.engine.dataplane.Dataplane;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.store.TagRegistry;
import org.espalier.app.model.Settings;
import org.espalier.app.model.record.BypassRecord;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.layout.Bypass;
import org.espalier.routing.layout.BypassPool;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Route;

/**
 * The bypasses that this node's channels use. The first user makes the node a holder of the tag and installs its
 * flows; the last user of the last holder removes them. On the loop.
 */
final class Bypasses {
    private final TagRegistry registry;
    private final Dataplane dataplane;
    private final Settings settings;
    private final Loop loop;
    private final String node;
    private final Runnable onLeftover;
    private final Map<Integer, Use> uses = new HashMap<>();
    private final Map<Link, List<Bypass>> usedAround = new HashMap<>();
    private final Set<Integer> beingDropped = new HashSet<>();
    private int lastTag;
    private boolean outOfTags;

    /** {@code onLeftover} runs when a bypass has lost its last user here, and only a sweep can tell if it may go. */
    Bypasses(TagRegistry registry, Dataplane dataplane, Settings settings, Loop loop, String node,
            Runnable onLeftover) {
        this.registry = registry;
        this.dataplane = dataplane;
        this.settings = settings;
        this.loop = loop;
        this.node = node;
        this.onLeftover = onLeftover;
    }

    Lease lease() {
        return new Lease();
    }

    /** Lends a pool whose bypasses are all given back at once. The store hears nothing of them. */
    <T> T rehearse(Function<BypassPool, T> work) {
        int tagBefore = lastTag;
        Lease lease = lease();
        try {
            return work.apply(lease);
        } finally {
            lease.release();
            lastTag = tagBefore;
        }
    }

    /** Gives back the shares that a lease took. The future completes when unused flows are gone. */
    CompletableFuture<Void> release(Collection<Bypass> bypasses) {
        List<CompletableFuture<?>> drops = new ArrayList<>();
        for (Bypass bypass : bypasses) {
            Use use = uses.get(bypass.tag());
            if (losesLastUser(use) && use.held != null) {
                drops.add(use.hasUncountedUsers ? Futures.done().thenRun(onLeftover) : drop(bypass, Set.of(node)));
            }
        }
        return Futures.all(drops);
    }

    /** Gives shares back but keeps the tags, for flows that stay in the switches until another node replaces them. */
    void disown(Collection<Bypass> bypasses) {
        for (Bypass bypass : bypasses) {
            uses.get(bypass.tag()).hasUncountedUsers = true;
            losesLastUser(uses.get(bypass.tag()));
        }
    }

    /** Sends the flows that pass a test once more. */
    void resend(Predicate<Flow> lost) {
        uses.values().stream().filter(use -> use.installed != null && isHeld(use.bypass))
                .flatMap(use -> use.bypass.flows().stream()).filter(lost)
                .forEach(flow -> dataplane.resend(null, flow, loop.now()));
    }

    /** The holders that a sweep may take off a bypass, if no flow uses it: dead nodes, and this one if it is idle. */
    Optional<Set<String>> idleHolders(BypassRecord record, Predicate<String> isDead) {
        int tag = record.bypass().tag();
        Set<String> idle = record.holders().stream().filter(holder -> holder.equals(node) || isDead.test(holder))
                .collect(Collectors.toSet());
        return uses.containsKey(tag) || beingDropped.contains(tag) || idle.isEmpty() && !record.holders().isEmpty()
                ? Optional.empty() : Optional.of(idle);
    }

    /** Whether the tags have run out since this was last asked. */
    boolean ranOutOfTags() {
        boolean answer = outOfTags;
        outOfTags = false;
        return answer;
    }

    /** Takes holders off a bypass, and the bypass down if that leaves none. Never fails: sweeps make up for that. */
    CompletableFuture<?> drop(Bypass bypass, Set<String> holders) {
        beingDropped.add(bypass.tag());
        CompletableFuture<Dataplane.Removal> removal = registry.drop(bypass, holders)
                .thenApply(isLast -> isLast ? dataplane.remove(null, bypass.flows()) : null);
        loop.watch(removal.thenCompose(flows -> flows == null ? Futures.done().thenRun(() -> sweepIfOrphaned(bypass))
                : flows.done().thenCompose(done -> registry.free(bypass)).thenRun(() -> { }))
                .whenComplete((done, error) -> beingDropped.remove(bypass.tag())));
        return removal.thenCompose(flows -> flows == null ? Futures.done()
                : flows.confirms(flow -> true).thenRun(() -> { })).exceptionally(error -> null);
    }

    private void sweepIfOrphaned(Bypass bypass) {
        if (registry.record(bypass.tag()).isPresent()) {
            onLeftover.run();
        }
    }

    private boolean isHeld(Bypass bypass) {
        return registry.record(bypass.tag())
                .filter(record -> record.bypass().equals(bypass) && record.holders().contains(node)).isPresent();
    }

    private boolean losesLastUser(Use use) {
        if (--use.users > 0) {
            return false;
        }
        uses.remove(use.bypass.tag());
        usedAround.get(use.bypass.guarded()).remove(use.bypass);
        return true;
    }

    /** The shares that one layout takes while it is being protected. The store has its say afterwards. */
    final class Lease implements BypassPool {
        private final Set<Bypass> held = new HashSet<>();

        @Override
        public List<Bypass> around(Link guarded) {
            List<Bypass> known = new ArrayList<>(usedAround.getOrDefault(guarded, List.of()));
            known.addAll(registry.around(guarded));
            return known;
        }

        @Override
        public boolean hold(Bypass bypass) {
            int tag = bypass.tag();
            Use use = uses.get(tag);
            if (!settings.bypassTags().contains(tag) || beingDropped.contains(tag) || !registry.isOpen(bypass)
                    || use != null && !use.bypass.equals(bypass)) {
                return false;
            }
            if (use == null) {
                use = new Use(bypass, isHeld(bypass));
                uses.put(tag, use);
                usedAround.computeIfAbsent(bypass.guarded(), link -> new ArrayList<>()).add(bypass);
            }
            use.users += held.add(bypass) ? 1 : 0;
            return true;
        }

        /** Tags are taken in turn, so that one that has just been freed rests for as long as possible. */
        @Override
        public Optional<Bypass> create(Link guarded, Route route, boolean hasSharedEnd) {
            Range<Integer> tags = settings.bypassTags();
            int first = tags.lowerEndpoint();
            int count = tags.upperEndpoint() - first + 1;
            for (int tried = 0; tried < count; tried++) {
                lastTag = first + Math.floorMod(lastTag + 1 - first, count);
                Bypass bypass = new Bypass(lastTag, guarded, route, hasSharedEnd);
                if (registry.record(lastTag).isEmpty() && hold(bypass)) {
                    return Optional.of(bypass);
                }
            }
            outOfTags = true;
            return Optional.empty();
        }

        Set<Bypass> held() {
            return held;
        }

        /** Makes this node a holder of each in the store. */
        CompletableFuture<Void> confirm() {
            return each(use -> {
                if (use.held == null || use.held.isDone() && !(isHeld(use.bypass) && use.isConfirmed())) {
                    use.installed = null;
                    use.held = registry.hold(use.bypass, node).thenAccept(isOurs -> {
                        if (!isOurs) {
                            throw new Installer.LostRace("another node has taken tag " + use.bypass.tag());
                        }
                    });
                }
                return use.held;
            });
        }

        /** Installs the flows that are not in the switches yet. */
        CompletableFuture<Void> install() {
            return each(use -> {
                if (use.installed == null || use.installed.isCompletedExceptionally()) {
                    use.installed = dataplane.addShared(use.bypass.flows());
                }
                return use.installed;
            });
        }

        CompletableFuture<Void> release() {
            return Bypasses.this.release(held);
        }

        private CompletableFuture<Void> each(Function<Use, CompletableFuture<Void>> step) {
            return Futures.all(held.stream().map(bypass -> step.apply(uses.get(bypass.tag())))
                    .collect(Collectors.toList()));
        }
    }

    private static final class Use {
        final Bypass bypass;
        /** Flows that this node does not count may lead to it, so only the sweep may drop it. */
        boolean hasUncountedUsers;
        int users;
        CompletableFuture<Void> held;
        CompletableFuture<Void> installed;

        Use(Bypass bypass, boolean hasUncountedUsers) {
            this.bypass = bypass;
            this.hasUncountedUsers = hasUncountedUsers;
        }

        boolean isConfirmed() {
            return !held.isCompletedExceptionally();
        }
    }
}
