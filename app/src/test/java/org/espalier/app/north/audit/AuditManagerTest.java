package org.espalier.app.north.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.espalier.api.AuditEntry;
import org.espalier.api.AuditService;
import org.espalier.api.ChannelId;
import org.espalier.api.Endpoint;
import org.espalier.api.MulticastTreeService;
import org.espalier.api.Unconfirmed;
import org.espalier.api.Waypoint;
import org.espalier.app.engine.loop.Loop;
import org.espalier.routing.policy.ChannelOption;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Refusal;
import org.junit.jupiter.api.Test;
import org.onosproject.net.ConnectPoint;

class AuditManagerTest {
    private static final ChannelId ID = ChannelId.parse("10.0.0.1", "232.1.1.1");
    private static final ConnectPoint PORT = ConnectPoint.deviceConnectPoint("of:0000000000000001/3");

    private final Map<String, String> store = new ConcurrentHashMap<>();
    private final AuditManager audit = start("one");
    private CompletableFuture<Object> answer = CompletableFuture.completedFuture(null);
    private final MulticastTreeService trees = audit.watching(MulticastTreeService.class,
            (MulticastTreeService) Proxy.newProxyInstance(getClass().getClassLoader(),
                    new Class<?>[] {MulticastTreeService.class}, (proxy, method, arguments) -> answer));

    @Test
    void notesEachChangeWithItsUserItsWayAndItsOutcomeAndNoQuestion() {
        AuditService.Attribution attribution = audit.attributeTo("ann", AuditEntry.Via.SHELL);
        trees.add(ID, Endpoint.of(PORT), ChannelOptions.DEFAULTS.with(ChannelOption.NAME, "News $1"));
        trees.channels();
        trees.channel(ID);
        answer = CompletableFuture.failedFuture(new Refusal("no room"));
        assertThat(trees.pin(ID, Endpoint.of(PORT), List.of(Waypoint.outOf(PORT), Waypoint.through(PORT.deviceId())),
                PinSetup.APM)).isCompletedExceptionally();
        attribution.close();
        answer = CompletableFuture.failedFuture(new Unconfirmed("slow"));
        trees.remove(ID);

        assertThat(audit.entries("").join()).extracting(entry -> entry.user().orElse("-") + " " + entry.via() + " "
                + entry.change() + ": " + entry.outcome() + " " + entry.reason().orElse("-")).containsExactly(
                "- JAVA remove 10.0.0.1 232.1.1.1: UNCONFIRMED slow",
                "ann SHELL pin 10.0.0.1 232.1.1.1 $A/3 $A/3,$A apm: REFUSED no room",
                "ann SHELL add 10.0.0.1 232.1.1.1 $A/3 --name News $1: DONE -");
        assertThat(audit.entries("ANN refused").join()).hasSize(1);
    }

    @Test
    void keepsTheLatestEntriesOfAllNodesOverARestartAndPassesOverADamagedPage() {
        int most = AuditLog.MOST_PAGES * AuditLog.PAGE_ENTRIES;
        for (int i = 0; i < most + 500; i++) {
            trees.remove(ChannelId.parse("10.0.0.1", "232.0." + i / 256 + "." + i % 256));
        }
        audit.close();
        assertThat(store).hasSize(AuditLog.MOST_PAGES);
        store.put("0 damaged", "{\"format\": 1, \"entries\": [{}]}");

        List<AuditEntry> entries = start("two").entries("").join();
        assertThat(entries).hasSize(most);
        assertThat(entries.get(0).change()).endsWith("232.0.41.3");
        assertThat(entries.get(most - 1).change()).endsWith("232.0.1.244");
    }

    @Test
    void aLongRequestIsCutShort() {
        trees.join(ID, Collections.nCopies(2000, Endpoint.of(PORT)));

        assertThat(audit.entries("").join().get(0).change()).hasSize(ChangeText.MOST_CHARACTERS).endsWith("...");
    }

    private AuditManager start(String node) {
        return new AuditManager(store, new StillLoop(), node, id -> "$A");
    }

    /** Its clock stands still, so what is not due at once is written only by a question or by closing. */
    private static final class StillLoop extends Loop {
        @Override
        protected Timer schedule(long millis, Runnable task) {
            if (millis == 0) {
                task.run();
            }
            return Timer.NONE;
        }

        @Override
        protected long nanos() {
            return 0;
        }

        @Override
        protected boolean isCurrent() {
            return true;
        }

        @Override
        public void report(Throwable error) {
            throw new AssertionError(error);
        }
    }
}
