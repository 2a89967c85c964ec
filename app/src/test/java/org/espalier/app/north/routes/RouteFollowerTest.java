package org.espalier.app.north.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.AlarmInfo;
import org.espalier.api.AuditService;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Endpoint;
import org.espalier.api.MulticastTreeService;
import org.espalier.api.ReceiverInfo;
import org.espalier.api.UnknownChannel;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.onos.ThreadLoop;
import org.espalier.routing.policy.ChannelOptions;
import org.espalier.routing.policy.Refusal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.mcast.api.McastEvent;
import org.onosproject.mcast.api.McastListener;
import org.onosproject.mcast.api.McastRoute;
import org.onosproject.mcast.api.McastRouteData;
import org.onosproject.mcast.api.McastRouteUpdate;
import org.onosproject.mcast.api.MulticastRouteService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;
import org.onosproject.net.HostLocation;

/** The table of ONOS's mcast application, which the bundled controller lacks, over channels that are kept in a map. */
class RouteFollowerTest implements RouteFollower.Surroundings {
    private static final IpAddress GROUP = IpAddress.valueOf("232.1.1.1");
    private static final McastRoute STATIC = route("10.0.0.1", McastRoute.Type.STATIC);
    private static final ChannelId ID = ChannelId.parse("10.0.0.1", "232.1.1.1");
    private static final int BAD_PORT = 9;

    private final Map<McastRoute, McastRouteData> routes = new ConcurrentHashMap<>();
    private final List<McastListener> listeners = new CopyOnWriteArrayList<>();
    /** The ingress, and then the receivers. */
    private final Map<ChannelId, List<Integer>> channels = new ConcurrentHashMap<>();
    private final Map<String, String> claims = new ConcurrentHashMap<>();
    private final Set<String> active = ConcurrentHashMap.newKeySet();
    private final RouteSettings settings = new RouteSettings();
    private ThreadLoop loop;
    private RouteFollower follower;

    @BeforeEach
    void start() {
        loop = new ThreadLoop("test", line -> { });
        follower = new RouteFollower(new AppRouteTable(fake(MulticastRouteService.class, this::table)), this, loop);
        follower.start();
        loop.execute(follower::round);
    }

    @AfterEach
    void stop() {
        follower.close();
        loop.close();
    }

    @Test
    void aChannelFollowsItsRoutesOfEveryProtocolAndGoesWithTheLast() {
        McastRoute byIgmp = route("10.0.0.1", McastRoute.Type.IGMP);
        put(STATIC, 1, 2, 3);
        put(byIgmp, 1, 3, 4);
        await(ID, 1, 2, 3, 4);
        remove(STATIC);
        await(ID, 1, 3, 4);
        put(byIgmp, 5, 4);
        await(ID, 5, 4);
        remove(byIgmp);
        await(() -> channels.isEmpty() && claims.isEmpty());
    }

    @Test
    void whatACommandHasAddedStays() {
        channels.put(ID, List.of(1, 2));
        put(STATIC, 1, 2, 3);
        await(ID, 1, 2, 3);
        remove(STATIC);
        await(claims::isEmpty);
        assertThat(channels).containsEntry(ID, List.of(1, 2));
    }

    @Test
    void aSinkThatIsRefusedRaisesAnAlarmAndKeepsNoOtherOut() {
        put(STATIC, 1, BAD_PORT, 2);
        await(() -> !follower.alarms().isEmpty());
        await(ID, 1, 2);
        assertThat(follower.alarms()).extracting(AlarmInfo::cause, AlarmInfo::examples)
                .containsExactly(tuple("no such port", List.of(ID)));
        put(STATIC, 1, 2);
        await(() -> follower.alarms().isEmpty());
    }

    @Test
    void aRouteThatWentWhileNobodyListenedIsWithdrawn() {
        put(route(null, McastRoute.Type.IGMP), 1, 2);
        await(ChannelId.anySource(GROUP), 0, 2);
        stop();
        routes.clear();
        start();
        await(() -> channels.isEmpty() && claims.isEmpty());
    }

    @Test
    void itStandsBackForAnotherApplicationUnlessToldOtherwise() {
        put(STATIC, 1, 2);
        await(ID, 1, 2);
        active.add("org.onosproject.segmentrouting");
        loop.execute(follower::round);
        await(channels::isEmpty);
        settings.update(Map.of("followRoutes", "true"));
        loop.execute(follower::round);
        await(ID, 1, 2);
    }

    @Override
    public MulticastTreeService trees() {
        return fake(MulticastTreeService.class, (method, arguments) -> method.endsWith("Listener") ? null
                : Futures.attempt(() -> CompletableFuture.completedFuture(change(method, arguments))));
    }

    @Override
    public AuditService audit() {
        return fake(AuditService.class, (method, arguments) -> (AuditService.Attribution) () -> { });
    }

    @Override
    public Map<String, String> claims() {
        return claims;
    }

    @Override
    public boolean owns(IpAddress group) {
        return true;
    }

    @Override
    public boolean follows(RouteTable table) {
        return settings.follows(table, active::contains);
    }

    private Object change(String method, Object[] arguments) {
        ChannelId id = (ChannelId) arguments[0];
        if (method.equals("remove")) {
            return channels.remove(id) != null;
        } else if (method.startsWith("add")) {
            channels.put(id, List.of(id.isShared() ? 0 : number(arguments[1])));
        } else if (!channels.containsKey(id)) {
            throw new UnknownChannel(id);
        } else if (!method.equals("channel")) {
            List<Integer> ports = Lists.transform((List<?>) arguments[1], RouteFollowerTest::number);
            if (ports.contains(BAD_PORT)) {
                throw new Refusal("no such port");
            }
            List<Integer> old = channels.get(id);
            channels.put(id, Stream.concat(old.stream().limit(1), Stream.concat(
                    old.stream().skip(1).filter(port -> !ports.contains(port)),
                    ports.stream().filter(port -> method.equals("join"))).sorted()).collect(Collectors.toList()));
        }
        List<Integer> ports = channels.get(id);
        return new ChannelInfo(id.sourceText(), GROUP, id.isShared() ? null : port(ports.get(0)), port(0).deviceId(),
                "A", ChannelOptions.DEFAULTS, false, ChannelInfo.Status.INSTALLED, null, null, 1, false,
                ports.stream().skip(1).map(number -> new ReceiverInfo(port(number), "", List.of(), true, false,
                        List.of(), ReceiverInfo.State.SERVED, "", null, List.of(), null, null, null, null))
                        .collect(Collectors.toList()), List.of(), List.of(), List.of());
    }

    private Object table(String method, Object[] arguments) {
        switch (method) {
            case "addListener":
                return listeners.add((McastListener) arguments[0]);
            case "removeListener":
                return listeners.removeIf(each -> each == arguments[0]);
            case "getRoutes":
                return Set.copyOf(routes.keySet());
            default:
                return routes.get(arguments[0]);
        }
    }

    /** The sinks are a host's locations, as ONOS has them. */
    private void put(McastRoute route, int source, int... sinks) {
        McastRouteData data = McastRouteData.empty();
        data.addNonHostSources(Sets.newHashSet(port(source)));
        data.addSinks(HostId.NONE, IntStream.of(sinks).mapToObj(sink -> new HostLocation(port(sink), 7))
                .collect(Collectors.toSet()));
        routes.put(route, data);
        listeners.forEach(each -> each.event(new McastEvent(McastEvent.Type.SINKS_ADDED, null, update(route, data))));
    }

    private void remove(McastRoute route) {
        McastRouteUpdate last = update(route, routes.remove(route));
        listeners.forEach(each -> each.event(new McastEvent(McastEvent.Type.ROUTE_REMOVED, last, null)));
    }

    private void await(ChannelId id, Integer... ports) {
        await(() -> List.of(ports).equals(channels.get(id)));
    }

    private void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline).as("channels %s, claims %s", channels, claims).isNegative();
            LockSupport.parkNanos(1_000_000);
        }
    }

    private static McastRouteUpdate update(McastRoute route, McastRouteData data) {
        return McastRouteUpdate.mcastRouteUpdate(route, data.sources(), data.sinks());
    }

    private static McastRoute route(String source, McastRoute.Type type) {
        return new McastRoute(source == null ? null : IpAddress.valueOf(source), GROUP, type);
    }

    private static ConnectPoint port(int number) {
        return ConnectPoint.deviceConnectPoint("of:0000000000000001/" + number);
    }

    private static int number(Object endpoint) {
        return (int) ((Endpoint) endpoint).port().orElseThrow().port().toLong();
    }

    private static <T> T fake(Class<T> type, BiFunction<String, Object[], Object> answer) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type},
                (proxy, method, arguments) -> answer.apply(method.getName(), arguments)));
    }
}
