package org.espalier.app;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.espalier.api.AuditService;
import org.espalier.api.MulticastTreeService;
import org.espalier.app.engine.Engine;
import org.espalier.app.engine.loop.Loop;
import org.espalier.app.north.alarms.AlarmManager;
import org.espalier.app.north.live.Journal;
import org.espalier.app.north.routes.CoreRouteTable;
import org.espalier.app.north.routes.RouteFollower;
import org.espalier.app.north.routes.RouteSettings;
import org.espalier.app.north.routes.RouteTable;
import org.espalier.app.onos.ThreadLoop;
import org.espalier.app.onos.store.OnosStore;
import org.onlab.packet.IpAddress;
import org.onosproject.app.ApplicationService;
import org.onosproject.app.ApplicationState;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.store.service.StorageService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** Follows the multicast routes in ONOS's core, and lets {@link McastAppRoutes} have the other table followed. */
@Component(immediate = true, service = McastRoutes.class)
@SuppressWarnings("deprecation")
public final class McastRoutes {
    @Reference
    private AlarmManager alarms;
    @Reference
    private ApplicationService applications;
    @Reference
    private AuditService audit;
    @Reference
    private ComponentConfigService configs;
    @Reference
    private Engine engine;
    @Reference
    private Journal journal;
    @Reference
    private Loop engineLoop;
    @Reference
    private MulticastTreeService trees;
    @Reference
    private org.onosproject.net.mcast.MulticastRouteService routes;
    @Reference
    private StorageService storage;

    private final RouteSettings settings = new RouteSettings();
    private final List<Runnable> onSettingsChange = new CopyOnWriteArrayList<>();
    private final Parts parts = new Parts();

    @Activate
    void activate(Map<String, ?> properties) {
        parts.startOrClose(() -> {
            configs.registerProperties(McastRoutes.class);
            parts.onClose(() -> configs.unregisterProperties(McastRoutes.class, false));
            settings.update(properties);
            follow(new CoreRouteTable(routes), parts);
        });
    }

    /** Until {@code owner} is closed. */
    void follow(RouteTable table, Parts owner) {
        ThreadLoop loop = owner.keep(new ThreadLoop("routes-" + table.name(), journal::addError));
        RouteFollower follower = owner.keep(new RouteFollower(table, new Surroundings(), loop));
        Runnable lookAgain = loop.coalescing(follower::round);
        onSettingsChange.add(lookAgain);
        owner.onClose(() -> onSettingsChange.remove(lookAgain));
        owner.keep(alarms.include(follower::alarms));
        follower.start();
    }

    @Modified
    void modified(Map<String, ?> properties) {
        settings.update(properties);
        onSettingsChange.forEach(Runnable::run);
    }

    @Deactivate
    void deactivate() {
        parts.close();
    }

    private final class Surroundings implements RouteFollower.Surroundings {
        private final Map<String, String> claims =
                OnosStore.texts(storage, RouteFollower.MAP).asConsistentMap().asJavaMap();

        @Override
        public MulticastTreeService trees() {
            return trees;
        }

        @Override
        public AuditService audit() {
            return audit;
        }

        @Override
        public Map<String, String> claims() {
            return claims;
        }

        @Override
        public boolean owns(IpAddress group) {
            return CompletableFuture.supplyAsync(() -> engine.owns(group), engineLoop).join();
        }

        @Override
        public boolean follows(RouteTable table) {
            return settings.follows(table, name -> Optional.ofNullable(applications.getId(name))
                    .map(applications::getState).equals(Optional.of(ApplicationState.ACTIVE)));
        }
    }
}
