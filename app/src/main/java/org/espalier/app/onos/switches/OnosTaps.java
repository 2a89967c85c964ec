package org.espalier.app.onos.switches;

import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.espalier.api.ChannelId;
import org.espalier.app.engine.dataplane.Taps;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.loop.Unavailable;
import org.espalier.app.model.Ports;
import org.espalier.routing.net.Port;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;

/**
 * A tap is a flow in the second table, which is there only until its first packet has reached the controller. It
 * writes its number into the packet's source address, as a multicast one, from which ONOS learns no host. Only the
 * switch's master gets the packet, and tells the other nodes.
 */
public final class OnosTaps implements Taps, PacketProcessor, AutoCloseable {

    private static final MessageSubject HEARD = new MessageSubject("espalier-taps");
    private static final long ADDRESS_PREFIX = 0x03e5L << Integer.SIZE;
    /** Each tap has another, so that ONOS cannot mistake it for the last one, which a poll may still show. */
    private static final int PRIORITIES = 10_000;
    /** A node that dies leaves no stream pouring into the controller. */
    private static final int EXPIRY_SECONDS = 3;
    /** For a packet that the switch sent just before its last answer, and that has further to go. */
    private static final long GRACE_MILLIS = 50;

    private final FlowRuleService flows;
    private final PacketService packets;
    private final ClusterCommunicationService messages;
    private final ApplicationId app;
    private final Loop loop;
    private final Map<Integer, CompletableFuture<Boolean>> open = new ConcurrentHashMap<>();
    private final Map<Integer, Boolean> justPassedOn = CacheBuilder.newBuilder()
            .expireAfterWrite(GRACE_MILLIS, TimeUnit.MILLISECONDS).<Integer, Boolean>build().asMap();
    private int lastNumber = ThreadLocalRandom.current().nextInt();

    public OnosTaps(FlowRuleService flows, PacketService packets, ClusterCommunicationService messages,
                    ApplicationId app, Loop loop) {
        this.flows = flows;
        this.packets = packets;
        this.messages = messages;
        this.app = app;
        this.loop = loop;
        Consumer<Integer> passedOn = this::hear;
        messages.addSubscriber(HEARD, Ints::fromByteArray, passedOn, Runnable::run);
        packets.addProcessor(this, PacketProcessor.advisor(0));
    }

    @Override
    public CompletableFuture<Boolean> hears(ChannelId channel, Port ingress, long millis) {
        int number = ++lastNumber;
        FlowRule tap = DefaultFlowRule.builder().forDevice(Ports.device(ingress.switchId()))
                .forTable(Encoder.SECOND_TABLE)
                .withCookie(cookie(number)).withPriority(1 + Math.floorMod(number, PRIORITIES))
                .withHardTimeout(EXPIRY_SECONDS).withSelector(new RuleMaker(app, channel).enteringAt(ingress))
                .withTreatment(DefaultTrafficTreatment.builder()
                        .setEthSrc(MacAddress.valueOf(ADDRESS_PREFIX | Integer.toUnsignedLong(number)))
                        .punt().build()).build();
        CompletableFuture<Boolean> heard = new CompletableFuture<>();
        open.put(number, heard);
        CompletableFuture<Void> added = apply(FlowRuleOperations.builder().add(tap));
        return added.thenCompose(done -> CompletableFuture.anyOf(loop.resume(heard), loop.delay(millis)))
                .handle((over, error) -> apply(FlowRuleOperations.builder().remove(tap)))
                .thenCompose(removed -> heard.isDone() ? heard : Futures.all(List.of(added, removed))
                        .thenCompose(done -> loop.delay(GRACE_MILLIS)).thenApply(over -> heard.isDone()))
                .whenComplete((answer, error) -> open.remove(number));
    }

    /** A host can forge the address, but not the cookie. */
    @Override
    public void process(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        long address = frame == null ? 0 : frame.getSourceMAC().toLong();
        int number = (int) address;
        if (address - Integer.toUnsignedLong(number) == ADDRESS_PREFIX
                && context.inPacket().cookie().equals(Optional.of(cookie(number)))) {
            context.block();
            if (!hear(number) && justPassedOn.putIfAbsent(number, true) == null) {
                messages.broadcast(number, HEARD, Ints::toByteArray);
            }
        }
    }

    /** False if it is none of this node's open taps. */
    private boolean hear(int number) {
        CompletableFuture<Boolean> heard = open.get(number);
        if (heard != null) {
            heard.complete(true);
        }
        return heard != null;
    }

    private long cookie(int number) {
        return (long) app.id() << RuleMaker.ID_BITS | Integer.toUnsignedLong(number);
    }

    private CompletableFuture<Void> apply(FlowRuleOperations.Builder batch) {
        CompletableFuture<Void> confirmed = new CompletableFuture<>();
        flows.apply(batch.build(new FlowRuleOperationsContext() {
            @Override
            public void onSuccess(FlowRuleOperations done) {
                confirmed.complete(null);
            }

            @Override
            public void onError(FlowRuleOperations failed) {
                confirmed.completeExceptionally(new Unavailable("a switch has refused a tap"));
            }
        }));
        loop.after(TimeUnit.SECONDS.toMillis(EXPIRY_SECONDS), () ->
                confirmed.completeExceptionally(new Unavailable("a switch has not confirmed a tap")));
        return loop.resume(confirmed);
    }

    @Override
    public void close() {
        packets.removeProcessor(this);
        messages.removeSubscriber(HEARD);
    }
}
