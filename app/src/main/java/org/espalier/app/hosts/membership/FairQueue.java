package org.espalier.app.hosts.membership;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.espalier.routing.net.Port;

/** Runs the ports' tasks in turns, one of each, so that no port waits behind another's backlog. For any thread. */
public final class FairQueue {
    private final Executor loop;
    private final int mostPerPort;
    /** Each port that is in here has one turn waiting on the loop, or running. */
    private final Map<Port, Queue<Runnable>> waiting = new HashMap<>();

    public FairQueue(Executor loop, int mostPerPort) {
        this.loop = loop;
        this.mostPerPort = mostPerPort;
    }

    /** False if the port has too many waiting. */
    public synchronized boolean offer(Port port, Runnable task) {
        if (!waiting.containsKey(port)) {
            waiting.put(port, new ArrayDeque<>());
            loop.execute(() -> takeTurn(port));
        }
        Queue<Runnable> tasks = waiting.get(port);
        return tasks.size() < mostPerPort && tasks.add(task);
    }

    /** Drops what the port has waiting, and tells how much that was. */
    synchronized int discard(Port port) {
        Queue<Runnable> dropped = waiting.replace(port, new ArrayDeque<>());
        return dropped == null ? 0 : dropped.size();
    }

    private void takeTurn(Port port) {
        Runnable task = next(port);
        if (task != null) {
            try {
                task.run();
            } finally {
                loop.execute(() -> takeTurn(port));
            }
        }
    }

    private synchronized Runnable next(Port port) {
        Runnable task = waiting.get(port).poll();
        if (task == null) {
            waiting.remove(port);
        }
        return task;
    }
}
