package org.espalier.api;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Tells who asked for which change, on any cluster node. No method blocks. */
public interface AuditService {
    /** Ends an attribution, on the thread that began it. */
    interface Attribution extends AutoCloseable {
        @Override
        void close();
    }

    /**
     * The entries that are kept, the latest first.
     *
     * @param query words, each of which must be part of the user, the way, the change or the outcome
     */
    CompletableFuture<List<AuditEntry>> entries(String query);

    /**
     * Until the result is closed, the changes that this thread asks of Espalier's services are recorded as this user's.
     * All others are recorded as coming by {@code java}, from no user.
     *
     * @param user null if there is none
     */
    Attribution attributeTo(String user, AuditEntry.Via via);
}
