package org.espalier.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.concurrent.CompletableFuture;
import org.espalier.routing.policy.Refusal;

/** Saves and restores all that was asked for: channels, their options, receivers added by request, operators' pins. */
public interface TransferService {
    /** The size of the largest export that can be imported. */
    int MOST_BYTES = 64 << 20;

    /** Everything by id, with the version of its format. */
    CompletableFuture<JsonNode> exportAll();

    /**
     * Adds what an export holds, and removes nothing. All of it is tried on the present network first, so after a
     * {@link Refusal} nothing has changed. After {@link Unconfirmed} a part may be there; importing again is harmless.
     *
     * @param export JSON in UTF-8, UTF-16 or UTF-32
     */
    CompletableFuture<ImportResult> importAll(byte[] export);

    /**
     * The same service, except that each change only gives the answer that it would give. The default throws: it is for
     * implementations that are older than this method.
     */
    default TransferService dryRun() {
        throw new UnsupportedOperationException("this service has no dry runs");
    }
}
