package org.espalier.app.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.espalier.api.ChannelId;
import org.junit.jupiter.api.Test;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.ConsistentMap;
import org.onosproject.store.service.ConsistentMapBuilder;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;

class ChannelStoreTest {
    private static final ChannelId ID = ChannelId.parse("10.0.0.1", "232.1.1.1");

    private final Map<String, Versioned<String>> records = new HashMap<>();
    private final List<String> calls = new ArrayList<>();
    private final ChannelStore store = new ChannelStore(storage());
    private long versions;

    @Test
    void aNewChannelCostsOneCallAndEachChangeTwo() {
        ChannelStore.Slot slot = store.vacancy(ID);
        slot.save("first").join();
        assertThat(calls).containsExactly("putIfAbsent");

        slot.save("second").join();
        assertThat(calls).containsExactly("putIfAbsent", "get", "replace");
        assertThat(records.get(ID.toString()).value()).isEqualTo("second");
        assertThat(slot.isCurrent().join()).isTrue();

        slot.delete().join();
        assertThat(records).isEmpty();
        assertThat(slot.isCurrent().join()).isTrue();
    }

    @Test
    void aDeposedOwnerCanNeitherOverwriteNorDeleteItsSuccessorsRecord() {
        for (Function<ChannelStore.Slot, CompletableFuture<Void>> write
                : List.<Function<ChannelStore.Slot, CompletableFuture<Void>>>of(
                        slot -> slot.save("late"), ChannelStore.Slot::delete)) {
            records.clear();
            ChannelStore.Slot deposed = store.vacancy(ID);
            deposed.save("revision 1").join();
            loaded().save("revision 4").join();

            assertThat(deposed.isCurrent().join()).isFalse();
            assertDeposed(write.apply(deposed));
            assertThat(records.get(ID.toString()).value()).isEqualTo("revision 4");
        }
    }

    @Test
    void aDeposedOwnerCannotBringBackWhatItsSuccessorHasRemoved() {
        ChannelStore.Slot deposed = store.vacancy(ID);
        deposed.save("revision 1").join();
        loaded().delete().join();

        assertDeposed(deposed.save("revision 2"));
        assertThat(records).isEmpty();
    }

    @Test
    void aSuccessorThatHasReadAnOutdatedRecordMustReadAgain() {
        ChannelStore.Slot owner = store.vacancy(ID);
        owner.save("revision 1").join();
        ChannelStore.Slot successor = loaded();
        owner.save("revision 2").join();

        assertDeposed(successor.save("revision 4"));
        assertDeposed(store.vacancy(ID).save("revision 1"));
        assertThat(records.get(ID.toString()).value()).isEqualTo("revision 2");
    }

    private static void assertDeposed(CompletableFuture<Void> write) {
        assertThat(write).failsWithin(Duration.ZERO).withThrowableThat()
                .withCauseInstanceOf(ChannelStore.Deposed.class);
    }

    private ChannelStore.Slot loaded() {
        List<ChannelStore.Slot> slots = new ArrayList<>();
        store.load(ID::equals, (slot, text) -> slots.add(slot));
        return slots.get(0);
    }

    private Object answer(String method, Object[] arguments) {
        if (method.equals("asConsistentMap")) {
            return fake(ConsistentMap.class, (entrySet, none) -> records.entrySet());
        }
        calls.add(method);
        String key = (String) arguments[0];
        Versioned<String> stored = records.get(key);
        boolean matches = arguments.length > 1 && stored != null && arguments[1].equals(stored.version());
        if (method.equals("putIfAbsent") && stored == null || method.equals("replace") && matches) {
            records.put(key, new Versioned<>((String) arguments[arguments.length - 1], ++versions));
        } else if (method.equals("remove") && matches) {
            records.remove(key);
        }
        return CompletableFuture.completedFuture(method.startsWith("re") ? matches : stored);
    }

    private StorageService storage() {
        return fake(StorageService.class, (method, none) -> new ConsistentMapBuilder<String, String>() {
            @Override
            public ConsistentMap<String, String> build() {
                return buildAsyncMap().asConsistentMap();
            }

            @Override
            @SuppressWarnings("unchecked")
            public AsyncConsistentMap<String, String> buildAsyncMap() {
                return fake(AsyncConsistentMap.class, ChannelStoreTest.this::answer);
            }
        });
    }

    private static <T> T fake(Class<T> type, BiFunction<String, Object[], Object> answers) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type},
                (proxy, method, arguments) -> answers.apply(method.getName(), arguments)));
    }
}
