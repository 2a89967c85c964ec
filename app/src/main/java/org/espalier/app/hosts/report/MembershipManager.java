package org.espalier.app.hosts.report;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.espalier.api.HostPortInfo;
import org.espalier.api.LimitedPortInfo;
import org.espalier.api.LoopInfo;
import org.espalier.api.MemberInfo;
import org.espalier.api.MembershipService;
import org.espalier.api.Memberships;
import org.espalier.api.PortFaults;
import org.espalier.api.RefusedJoin;
import org.espalier.api.RouterPortInfo;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.engine.request.Call;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.hosts.igmp.GroupState;
import org.espalier.app.hosts.loops.LoopWatch;
import org.espalier.app.hosts.membership.Clock;
import org.espalier.app.hosts.membership.Drops;
import org.espalier.app.hosts.membership.HostPorts;
import org.espalier.app.hosts.routers.RouterWatch;
import org.espalier.app.hosts.sources.FwdWatch;
import org.espalier.app.model.Ports;
import org.espalier.app.model.SourceFilter;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.net.Port;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;

/** Gathers from every node what it knows of the ports that it serves. */
public final class MembershipManager implements MembershipService {
    private static final Comparator<LoopInfo> LOOP_ORDER = Comparator.comparing(LoopInfo::describe);
    private static final Comparator<LimitedPortInfo> LIMITED_ORDER = Comparator
            .comparing((LimitedPortInfo each) -> Ports.of(each.port())).thenComparing(LimitedPortInfo::reason);

    private final Dispatcher dispatcher;
    private final NetworkView view;
    private final Loop loop;
    private final HostPorts ports;
    private final RouterWatch routers;
    private final LoopWatch loops;
    private final Drops drops;
    private final FwdWatch fwd;

    public MembershipManager(Dispatcher dispatcher, NetworkView view, Loop loop, HostPorts ports, RouterWatch routers,
                             LoopWatch loops, Drops drops, FwdWatch fwd) {
        this.dispatcher = dispatcher;
        this.view = view;
        this.loop = loop;
        this.ports = ports;
        this.routers = routers;
        this.loops = loops;
        this.drops = drops;
        this.fwd = fwd;
    }

    @Override
    public CompletableFuture<Memberships> memberships() {
        return dispatcher.toAll(new ListMembers()).thenApply(nodes -> new Memberships(
                merged(nodes, Memberships::members,
                        Comparator.comparing(MemberInfo::group).thenComparing(each -> port(each.port(), each.vlan()))),
                merged(nodes, Memberships::ports, Comparator.comparing(each -> port(each.port(), each.vlan()))),
                merged(nodes, Memberships::refusals, Comparator.comparing(RefusedJoin::group)
                        .thenComparing(RefusedJoin::source).thenComparing(each -> port(each.port(), each.vlan()))),
                merged(nodes, Memberships::routers, Comparator.comparing(
                        (RouterPortInfo each) -> port(each.port(), each.vlan())).thenComparing(RouterPortInfo::family)),
                merged(nodes, Memberships::loops, LOOP_ORDER), merged(nodes, Memberships::limited, LIMITED_ORDER),
                merged(nodes, Memberships::warnings, Comparator.naturalOrder())));
    }

    @Override
    public CompletableFuture<PortFaults> portFaults() {
        return dispatcher.toAll(new ListPortFaults()).thenApply(nodes -> new PortFaults(
                merged(nodes, PortFaults::loops, LOOP_ORDER), merged(nodes, PortFaults::limited, LIMITED_ORDER)));
    }

    /** This node's part. */
    public CompletableFuture<Memberships> here(List<RefusedJoin> refused) {
        return faultsHere().thenApplyAsync(faults -> list(refused, faults), loop);
    }

    public CompletableFuture<PortFaults> faultsHere() {
        return loops.loops().thenApply(found -> new PortFaults(found, drops.limited(view.network(), Clock.now())));
    }

    /** While a switch or a group changes hands, two nodes may tell of it. */
    private static <N, T> List<T> merged(List<N> nodes, Function<N, List<T>> part, Comparator<T> order) {
        Set<T> all = new TreeSet<>(order);
        nodes.forEach(node -> all.addAll(part.apply(node)));
        return List.copyOf(all);
    }

    private static Port port(ConnectPoint point, Optional<Integer> vlan) {
        return Ports.of(point).onVlan(vlan.orElse(Port.UNTAGGED));
    }

    private Memberships list(List<RefusedJoin> refused, PortFaults faults) {
        List<MemberInfo> members = new ArrayList<>();
        List<HostPortInfo> notable = new ArrayList<>();
        ports.routers().forEach((port, router) -> {
            Integer vlan = Ports.vlanOrNull(port);
            router.groups().forEach(state -> members.add(describe(port, vlan, state)));
            List<IpAddress> queriers = router.otherQueriers();
            if (!queriers.isEmpty() || drops.ports().contains(port)) {
                notable.add(new HostPortInfo(Ports.toOnos(port), vlan, view.network().name(port), queriers,
                        drops.on(port)));
            }
        });
        return new Memberships(members, notable, refused, routers.describe(), faults.loops(), faults.limited(),
                fwd.warnings());
    }

    private MemberInfo describe(Port port, Integer vlan, GroupState state) {
        SourceFilter filter = state.filter().orElseThrow();
        return new MemberInfo(Ports.toOnos(port), vlan, view.network().name(port), state.group(),
                filter.includes() ? MemberInfo.Mode.INCLUDE : MemberInfo.Mode.EXCLUDE,
                filter.sources().stream().sorted().collect(Collectors.toList()), state.protocol().orElse(null),
                state.reporter().orElse(null), Math.max(0, (state.expiry() - Clock.now() + 999) / 1000));
    }

    /** Asks a node for its part. */
    @JsonTypeName("list-members")
    public static final class ListMembers implements Call<Memberships> {
        @Override
        public Class<Memberships> answerType() {
            return Memberships.class;
        }
    }

    /** Asks a node for its part. */
    @JsonTypeName("list-port-faults")
    public static final class ListPortFaults implements Call<PortFaults> {
        @Override
        public Class<PortFaults> answerType() {
            return PortFaults.class;
        }
    }
}
