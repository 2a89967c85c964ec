package org.espalier.app.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.espalier.api.ChannelId;
import org.junit.jupiter.api.Test;

class ChannelStoreTest {
    private static final ChannelId ID = ChannelId.parse("10.0.0.1", "232.1.1.1");

    private final MemoryMap storage = new MemoryMap();
    private final Map<String, RecordMap.Stored> records = storage.records;
    private final ChannelStore store = new ChannelStore(storage);

    @Test
    void aNewChannelCostsOneCallAndEachChangeTwo() {
        ChannelStore.Slot slot = store.vacancy(ID);
        slot.save("first").join();
        assertThat(storage.calls).containsExactly("write");

        slot.save("second").join();
        assertThat(storage.calls).containsExactly("write", "read", "write");
        assertThat(records.get(ID.toString()).text).isEqualTo("second");
        assertThat(slot.isCurrent().join()).isTrue();

        slot.save(null).join();
        assertThat(records).isEmpty();
        assertThat(slot.isCurrent().join()).isTrue();
    }

    @Test
    void aVersionThatWasReadAheadSavesACallAndStillFences() {
        ChannelStore.Slot slot = store.vacancy(ID);
        slot.save("first").join();
        slot.readAhead();
        storage.calls.clear();

        slot.save("second").join();
        assertThat(storage.calls).containsExactly("write");

        slot.readAhead();
        loaded().save("a successor's").join();
        assertDeposed(slot.save("late"));
    }

    @Test
    void aDeposedOwnerCanNeitherOverwriteNorDeleteItsSuccessorsRecord() {
        for (Function<ChannelStore.Slot, CompletableFuture<Void>> write
                : List.<Function<ChannelStore.Slot, CompletableFuture<Void>>>of(
                        slot -> slot.save("late"), slot -> slot.save(null))) {
            records.clear();
            ChannelStore.Slot deposed = store.vacancy(ID);
            deposed.save("revision 1").join();
            loaded().save("revision 4").join();

            assertThat(deposed.isCurrent().join()).isFalse();
            assertDeposed(write.apply(deposed));
            assertThat(records.get(ID.toString()).text).isEqualTo("revision 4");
        }
    }

    @Test
    void aDeposedOwnerCannotBringBackWhatItsSuccessorHasRemoved() {
        ChannelStore.Slot deposed = store.vacancy(ID);
        deposed.save("revision 1").join();
        loaded().save(null).join();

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
        assertThat(records.get(ID.toString()).text).isEqualTo("revision 2");
    }

    @Test
    void aKeyThatNamesNoChannelHidesNoOther() {
        store.vacancy(ID).save("sound").join();
        storage.write("10.0.0.2 ff0e::1", RecordMap.ABSENT, "unsound");

        assertThat(store.load().join().values()).containsExactly("sound");
    }

    private static void assertDeposed(CompletableFuture<Void> write) {
        assertThat(write).failsWithin(Duration.ZERO).withThrowableThat()
                .withCauseInstanceOf(ChannelStore.Deposed.class);
    }

    private ChannelStore.Slot loaded() {
        return store.load().join().keySet().iterator().next();
    }
}
