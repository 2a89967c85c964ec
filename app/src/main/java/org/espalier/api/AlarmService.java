package org.espalier.api;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Tells what is wrong, from any cluster node. No method blocks. */
public interface AlarmService {
    /** Those that stand in the whole cluster, as of a few seconds ago: the gravest kind first, and then the oldest. */
    CompletableFuture<List<AlarmInfo>> alarms();
}
