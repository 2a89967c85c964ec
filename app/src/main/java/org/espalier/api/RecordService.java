package org.espalier.api;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.espalier.routing.policy.Refusal;

/**
 * Lists and removes the stored records that cannot be read. The maps are {@code espalier-channels},
 * {@code espalier-bypasses}, {@code espalier-bookings} and {@code espalier-members}. No method blocks.
 */
public interface RecordService {
    CompletableFuture<List<UnreadableRecordInfo>> unreadable();

    /**
     * Removes a record for good. Fails with a {@link Refusal} if the record can be read, or if the map is unknown.
     *
     * @return false if the map has no such key
     */
    CompletableFuture<Boolean> removeUnreadable(String map, String key);

    /**
     * The same service, except that each change only gives the answer that it would give. The default throws: it is for
     * implementations that are older than this method.
     */
    default RecordService dryRun() {
        throw new UnsupportedOperationException("this service has no dry runs");
    }
}
