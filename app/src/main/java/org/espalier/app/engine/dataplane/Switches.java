package org.espalier.app.engine.dataplane;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.espalier.api.ChannelId;
import org.espalier.routing.forwarding.Flow;
import org.espalier.routing.forwarding.Group;
import org.espalier.routing.forwarding.Match;
import org.espalier.routing.net.Link;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;

/** The switches' tables, by way of the controller. The futures complete on the loop. */
public interface Switches {
    /** A flow in the form that the controller takes. */
    interface Rule {
        String switchId();

        /** Tells it from the switch's other flows, whatever its actions. */
        long id();

        int priority();

        /** The one source address that it matches, if any. */
        Optional<IpAddress> source();

        /** Empty for a flow that belongs to no channel. */
        Optional<IpAddress> destination();

        /** Without its sender. */
        Match match();
    }

    /** What became of a group. */
    enum GroupNews { REFUSED, REMOVED }

    /** Hears on the loop of what happens to Espalier's entries, whoever caused it. */
    interface Listener {
        void flowRemoved(Rule rule);

        void groupChanged(String switchId, GroupName name, GroupNews news);
    }

    void listen(Listener listener);

    /** The channel is null for a flow that belongs to none. */
    Rule rule(ChannelId channel, Flow flow, ToIntFunction<Group> groupIds);

    /** The id that the flow's rule has. */
    long idOf(ChannelId channel, Flow flow);

    /** Writes in any order, and gives the ids of what was refused once a barrier is answered: perhaps never. */
    CompletableFuture<Set<Long>> write(String switchId, List<Rule> additions, List<Rule> removals);

    /** A small number that this node always has, and no other. */
    int nodeNumber();

    /** How many flows the controller holds for a switch, of any application. */
    CompletableFuture<Integer> flowCount(String switchId);

    /** One that no node has had before. */
    int newGroupId();

    /** Adds a group unless the controller has it. True if it has it then, and so has passed it on to the switch. */
    CompletableFuture<Boolean> addGroup(String switchId, GroupName name, Group group, ToIntFunction<Group> groupIds);

    CompletableFuture<Void> removeGroup(String switchId, GroupName name);

    /** Espalier's groups that the controller holds for a switch, connected or not. */
    CompletableFuture<List<GroupName>> groups(String switchId);

    CompletableFuture<Inventory> inventory();

    /** The counters of Espalier's flows on these switches as last polled, by their ids. */
    CompletableFuture<Map<Long, Counter>> counters(Set<String> switches);

    /** Has the link's first switch send a numbered frame over it. Nothing tells if it is lost. */
    void probe(Link link, long number);

    /**
     * Tells on the loop of each of this node's probes that has crossed its link. Probes are heeded only at the ports
     * that pass the test, which is for any thread.
     */
    void onProbe(Predicate<Port> wasEverLinked, ObjLongConsumer<Link> listener);

    /** How often the controller polls the switches' flows. For any thread. */
    long flowPollMillis();

    /** Whether some node has kept the controller from doing what {@link #allowPurge} allows. */
    boolean isPurgeHeld();

    /** Keeps the controller from that, on every node. */
    void holdPurge();

    /** Lets the controller remove the flows that it finds in the switches and does not know. */
    void allowPurge();
}
