package org.espalier.providers;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.onlab.util.Tools;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A provider's own thread, for work that must stay off ONOS's event and channel threads. */
final class Periodic {
    private static final Logger LOG = LoggerFactory.getLogger(Periodic.class);

    private final ScheduledExecutorService thread;

    Periodic(String name) {
        thread = Executors.newSingleThreadScheduledExecutor(Tools.groupedThreads("espalier/providers", name, LOG));
    }

    void once(Runnable task) {
        thread.execute(logged(task));
    }

    /** Runs the task a second from now and then at the given interval, also after it has thrown. */
    ScheduledFuture<?> every(Duration interval, Runnable task) {
        return thread.scheduleAtFixedRate(logged(task), 1, interval.toSeconds(), TimeUnit.SECONDS);
    }

    void stop() {
        thread.shutdownNow();
    }

    private static Runnable logged(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.warn("A provider's task failed", e);
            }
        };
    }
}
