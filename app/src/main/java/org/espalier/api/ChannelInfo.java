package org.espalier.api;

import java.util.List;
import java.util.Optional;
import org.espalier.routing.policy.ChannelOptions;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** A channel as it stands: what was asked for, the tree that serves it, and whether the switches have it. */
public final class ChannelInfo {
    /** Whether the switches have confirmed the channel's latest change. */
    public enum Status { INSTALLED, INSTALLING, FAILED }

    private final String source;
    private final IpAddress group;
    private final ConnectPoint ingress;
    private final Integer ingressVlan;
    private final DeviceId root;
    private final String rootName;
    private final ChannelOptions options;
    private final boolean discovered;
    private final Status status;
    private final String problem;
    private final String congestion;
    private final long epoch;
    private final boolean draining;
    private final List<ReceiverInfo> receivers;
    private final List<SenderInfo> senders;
    private final List<PathInfo> paths;
    private final List<BranchInfo> links;
    private final Health health;
    private final RateInfo rate;
    private final StandbyInfo standby;

    /** One that enters untagged, and has not been measured. */
    public ChannelInfo(String source, IpAddress group, ConnectPoint ingress, DeviceId root, String rootName,
                       ChannelOptions options, boolean discovered, Status status, String problem, String congestion,
                       long epoch, boolean draining, List<ReceiverInfo> receivers, List<SenderInfo> senders,
                       List<PathInfo> paths, List<BranchInfo> links) {
        this(source, group, ingress, null, root, rootName, options, discovered, status, problem, congestion, epoch,
                draining, receivers, senders, paths, links, Health.UNKNOWN, null, null);
    }

    public ChannelInfo(String source, IpAddress group, ConnectPoint ingress, Integer ingressVlan, DeviceId root,
                       String rootName, ChannelOptions options, boolean discovered, Status status, String problem,
                       String congestion, long epoch, boolean draining, List<ReceiverInfo> receivers,
                       List<SenderInfo> senders, List<PathInfo> paths, List<BranchInfo> links, Health health,
                       RateInfo rate, StandbyInfo standby) {
        this.source = source;
        this.group = group;
        this.ingress = ingress;
        this.ingressVlan = ingressVlan;
        this.root = root;
        this.rootName = rootName;
        this.options = options;
        this.discovered = discovered;
        this.status = status;
        this.problem = problem;
        this.congestion = congestion;
        this.epoch = epoch;
        this.draining = draining;
        this.receivers = List.copyOf(receivers);
        this.senders = List.copyOf(senders);
        this.paths = List.copyOf(paths);
        this.links = List.copyOf(links);
        this.health = health;
        this.rate = rate;
        this.standby = standby;
    }

    /** An address, or {@code *} for a shared tree. */
    public String source() {
        return source;
    }

    public IpAddress group() {
        return group;
    }

    /** Empty for a shared tree. */
    public Optional<ConnectPoint> ingress() {
        return Optional.ofNullable(ingress);
    }

    /** Empty if it enters untagged. */
    public Optional<Integer> ingressVlan() {
        return Optional.ofNullable(ingressVlan);
    }

    /** The port and VLAN where it enters; empty for a shared tree. */
    public Optional<Endpoint> ingressEndpoint() {
        return ingress().map(port -> Endpoint.at(port, ingressVlan));
    }

    /** The source's switch, or the core of a shared tree. */
    public DeviceId root() {
        return root;
    }

    public String rootName() {
        return rootName;
    }

    public ChannelOptions options() {
        return options;
    }

    /** Whether its traffic made the channel, rather than a request. */
    public boolean discovered() {
        return discovered;
    }

    public Status status() {
        return status;
    }

    /** Why the switches do not have it. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** What the congestion monitor could not do for it, and why. */
    public Optional<String> congestion() {
        return Optional.ofNullable(congestion);
    }

    public long epoch() {
        return epoch;
    }

    /** Whether an earlier route is still in the switches. */
    public boolean draining() {
        return draining;
    }

    /** In the order in which they joined. */
    public List<ReceiverInfo> receivers() {
        return receivers;
    }

    /** Those of a shared tree. */
    public List<SenderInfo> senders() {
        return senders;
    }

    /** Those that a multipath channel is spread over. */
    public List<PathInfo> paths() {
        return paths;
    }

    /** The links that carry the stream. */
    public List<BranchInfo> links() {
        return links;
    }

    /** It changes without an event, as the rate does. */
    public Health health() {
        return health;
    }

    /** Empty until the source's switch has been polled, and when it has not been of late. */
    public Optional<RateInfo> rate() {
        return Optional.ofNullable(rate);
    }

    /** While it is in use, the receivers' routes start at its switch. {@link #links()} has the trees of both. */
    public Optional<StandbyInfo> standby() {
        return Optional.ofNullable(standby);
    }

    public ChannelId id() {
        return ChannelId.parse(source, group.toString());
    }

    /** The untagged receiver on a port. */
    public Optional<ReceiverInfo> receiver(ConnectPoint port) {
        return receiverAt(Endpoint.of(port));
    }

    public Optional<ReceiverInfo> receiverAt(Endpoint endpoint) {
        return receivers.stream().filter(receiver -> receiver.is(endpoint)).findFirst();
    }
}
