package org.espalier.app.north.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.DrainResult;
import org.espalier.api.ImpactInfo;
import org.espalier.api.MaintenanceService;
import org.espalier.app.engine.loop.Futures;
import org.espalier.app.engine.request.AssessImpact;
import org.espalier.app.engine.request.Drain;
import org.espalier.app.engine.request.Undrain;
import org.espalier.app.engine.topology.NetworkView;
import org.espalier.app.model.Routes;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.net.Elements;
import org.espalier.routing.policy.Refusal;

/** Finds the switches and links that people name, and puts each question to every node. */
public final class MaintenanceManager implements MaintenanceService {
    private static final int MOST_ELEMENTS = 1000;

    private final Dispatcher dispatcher;
    private final NameManager names;
    private final NetworkView view;
    private final boolean isDryRun;

    public MaintenanceManager(Dispatcher dispatcher, NameManager names, NetworkView view) {
        this(dispatcher, names, view, false);
    }

    private MaintenanceManager(Dispatcher dispatcher, NameManager names, NetworkView view, boolean isDryRun) {
        this.dispatcher = dispatcher;
        this.names = names;
        this.view = view;
        this.isDryRun = isDryRun;
    }

    @Override
    public CompletableFuture<DrainResult> drain(List<String> elements) {
        return Futures.attempt(() -> {
            Elements found = find(elements);
            if (view.network().drained().and(found).keys().size() > MOST_ELEMENTS) {
                throw new Refusal("at most %d switches and links can be drained at once", MOST_ELEMENTS);
            }
            return dispatcher.toAll(new Drain(found.keys(), isDryRun));
        }).thenApply(results -> new DrainResult(results.get(0).drained(),
                results.stream().mapToInt(DrainResult::moved).sum(),
                sorted(results.stream().flatMap(result -> result.staying().stream()))));
    }

    @Override
    public CompletableFuture<List<String>> undrain(List<String> elements) {
        return Futures.attempt(() -> {
            List<String> keys = find(elements).keys();
            List<String> left = new ArrayList<>(view.network().drained().keys());
            left.removeAll(keys);
            CompletableFuture<?> done = isDryRun ? Futures.done() : dispatcher.toAll(new Undrain(keys));
            return done.thenApply(any -> Routes.names(view.network(), Elements.parse(left)));
        });
    }

    @Override
    public CompletableFuture<List<String>> drained() {
        return CompletableFuture.completedFuture(Routes.names(view.network(), view.network().drained()));
    }

    @Override
    public CompletableFuture<List<ImpactInfo>> impact(List<String> elements) {
        return Futures.attempt(() -> dispatcher.toAll(new AssessImpact(find(elements).keys())))
                .thenApply(answers -> sorted(answers.stream().flatMap(Arrays::stream)));
    }

    @Override
    public MaintenanceService dryRun() {
        return new MaintenanceManager(dispatcher, names, view, true);
    }

    private Elements find(List<String> texts) {
        if (texts.isEmpty() || texts.size() > MOST_ELEMENTS) {
            throw new Refusal("name from 1 to %d switches or links", MOST_ELEMENTS);
        }
        return texts.stream().map(names::elements).reduce(Elements.NONE, Elements::and);
    }

    private static List<ImpactInfo> sorted(Stream<ImpactInfo> channels) {
        return channels.sorted(Comparator.comparing(ImpactInfo::id)).collect(Collectors.toList());
    }
}
