package org.espalier.app;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.AlarmService;
import org.espalier.api.MembershipService;
import org.espalier.api.SearchService;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.north.alarms.AlarmManager;
import org.espalier.app.north.alarms.ReportHealth;
import org.espalier.app.north.live.SearchManager;
import org.espalier.app.north.metrics.Scrape;
import org.espalier.app.north.names.FindNames;
import org.espalier.app.north.names.HoldNames;
import org.espalier.app.onos.cluster.Dispatcher;
import org.onlab.metrics.MetricsService;
import org.onosproject.net.device.DeviceService;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** What it takes to run Espalier day to day: rates, health, alarms, names and the scrape for Prometheus. */
@Component(immediate = true)
public final class Operations {
    @Reference
    private DeviceService devices;
    @Reference
    private Dispatcher dispatcher;
    @Reference
    private Engine engine;
    @Reference
    private Loop engineLoop;
    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile MembershipService membership;
    @Reference
    private MetricsService metrics;

    private final Parts parts = new Parts();

    @Activate
    void activate(ComponentContext context) {
        parts.startOrClose(() -> start(context));
    }

    private void start(ComponentContext context) {
        engineLoop.execute(() -> engine.health().start(System::currentTimeMillis));
        AlarmManager alarms = new AlarmManager(dispatcher, () -> Optional.ofNullable(membership));
        parts.keep(dispatcher.serve(ReportHealth.class,
                call -> CompletableFuture.completedFuture(alarms.here(engine.health().report()))));
        parts.keep(dispatcher.serve(FindNames.class, call -> call.runOn(engine)));
        parts.keep(dispatcher.serve(HoldNames.class, new HoldNames.Holder()::answer));

        parts.publish(context, AlarmManager.class, alarms);
        parts.publish(context, Scrape.class, new Scrape(alarms, engine.view(), devices, metrics));
        parts.publish(context, SearchService.class, new SearchManager(dispatcher));
        parts.publish(context, AlarmService.class, alarms);
    }

    @Deactivate
    void deactivate() {
        parts.close();
    }
}
