package org.espalier.bench;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.onlab.osgi.ServiceDirectory;
import org.onlab.util.Tools;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperation;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.group.DefaultGroupDescription;
import org.onosproject.net.group.DefaultGroupKey;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.packet.PacketPriority;

/** A copy of one application's flows and groups, to push straight into ONOS's services as another's. */
final class Replica {
    private static final int BATCH = 1000;
    private static final int ATTEMPTS = 1000;
    private static final Executor SOON = CompletableFuture.delayedExecutor(25, TimeUnit.MILLISECONDS);
    private static final int GROUP_THREADS = 8;
    private static final int LOOK_MILLIS = 2000;

    private final FlowRuleService flowService;
    private final GroupService groupService;
    private final Map<DeviceId, List<FlowRule>> flows = new HashMap<>();
    private final Map<DeviceId, List<GroupDescription>> groups = new HashMap<>();

    Replica(ServiceDirectory onos, ApplicationId original, ApplicationId copy) {
        flowService = onos.get(FlowRuleService.class);
        groupService = onos.get(GroupService.class);
        for (Device device : onos.get(DeviceService.class).getAvailableDevices()) {
            flows.put(device.id(), Tools.stream(flowService.getFlowEntries(device.id()))
                    .filter(flow -> flow.appId() == original.id() && flow.priority() < PacketPriority.CONTROL
                            .priorityValue() && flow.priority() > PacketPriority.REACTIVE.priorityValue())
                    .map(flow -> DefaultFlowRule.builder().forDevice(device.id()).fromApp(copy).makePermanent()
                            .forTable(flow.table()).withPriority(flow.priority()).withSelector(flow.selector())
                            .withTreatment(flow.treatment()).build())
                    .collect(Collectors.toList()));
            // The application gives a group its id after those that it leads to, so this order is one that works.
            groups.put(device.id(), Tools.stream(groupService.getGroups(device.id(), original))
                    .sorted(Comparator.comparing(group -> group.id().id()))
                    .map(group -> new DefaultGroupDescription(device.id(), group.type(), group.buckets(),
                            new DefaultGroupKey(Ints.toByteArray(group.id().id())), group.id().id(), copy))
                    .collect(Collectors.toList()));
        }
    }

    @Override
    public String toString() {
        return flows.values().stream().mapToInt(List::size).sum() + " "
                + groups.values().stream().mapToInt(List::size).sum();
    }

    /** Returns when the switches have confirmed every flow. */
    void push() {
        ExecutorService threads = Executors.newFixedThreadPool(GROUP_THREADS);
        List<CompletableFuture<Void>> switches = flows.keySet().stream().map(device -> CompletableFuture
                .runAsync(() -> groups.get(device).forEach(groupService::addGroup), threads)
                .thenCompose(sent -> CompletableFuture.allOf(Lists.partition(flows.get(device), BATCH).stream()
                        .map(batch -> install(batch, ATTEMPTS)).toArray(CompletableFuture[]::new))))
                .collect(Collectors.toList());
        threads.shutdown();
        switches.forEach(CompletableFuture::join);
    }

    /** Returns when ONOS has forgotten the groups. A poll can revive one that is being removed. */
    void withdraw() {
        flows.values().forEach(rules -> flowService.removeFlowRules(rules.toArray(FlowRule[]::new)));
        for (List<Group> left = storedGroups(); !left.isEmpty(); left = storedGroups()) {
            Lists.reverse(left).stream().filter(group -> group.state() != Group.GroupState.PENDING_DELETE)
                    .forEach(group -> groupService.removeGroup(group.deviceId(), group.appCookie(), group.appId()));
            Tools.delay(LOOK_MILLIS);
        }
    }

    private List<Group> storedGroups() {
        return groups.values().stream().flatMap(List::stream)
                .map(group -> groupService.getGroup(group.deviceId(), group.appCookie())).filter(Objects::nonNull)
                .collect(Collectors.toList());
    }

    /** A flow that overtook its group is refused, and sent again. */
    private CompletableFuture<Void> install(List<FlowRule> batch, int attempts) {
        CompletableFuture<List<FlowRule>> refused = new CompletableFuture<>();
        FlowRuleOperations.Builder operations = FlowRuleOperations.builder();
        batch.forEach(operations::add);
        flowService.apply(operations.build(new FlowRuleOperationsContext() {
            @Override
            public void onSuccess(FlowRuleOperations done) {
                refused.complete(List.of());
            }

            @Override
            public void onError(FlowRuleOperations failed) {
                refused.complete(failed.stages().stream().flatMap(Set::stream).map(FlowRuleOperation::rule)
                        .collect(Collectors.toList()));
            }
        }));
        return refused.thenComposeAsync(rules -> {
            if (rules.isEmpty()) {
                return CompletableFuture.completedFuture(null);
            }
            return attempts > 1 ? install(rules, attempts - 1)
                    : CompletableFuture.failedFuture(new IllegalStateException("A switch refuses " + rules.get(0)));
        }, SOON);
    }
}
