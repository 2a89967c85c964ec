package org.espalier.app;

import java.util.Optional;
import org.espalier.api.AuditService;
import org.espalier.app.north.audit.AuditManager;
import org.espalier.app.onos.ThreadLoop;
import org.espalier.app.onos.store.OnosStore;
import org.onosproject.cluster.ClusterService;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceService;
import org.onosproject.store.service.StorageService;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Keeps the audit. It starts ahead of the services that it watches, and stops after them. */
@Component(immediate = true)
public final class Audit {
    @Reference
    private ClusterService nodes;
    @Reference
    private DeviceService devices;
    @Reference
    private StorageService storage;

    private final Parts parts = new Parts();

    @Activate
    void activate(ComponentContext context) {
        parts.startOrClose(() -> {
            AuditManager audit = parts.keep(new AuditManager(
                    OnosStore.texts(storage, AuditManager.MAP).asConsistentMap().asJavaMap(),
                    parts.keep(new ThreadLoop("audit", line -> { })), nodes.getLocalNode().id().id(), this::name));
            parts.publish(context, AuditManager.class, audit);
            parts.publish(context, AuditService.class, audit);
        });
    }

    private String name(String switchId) {
        return Optional.ofNullable(devices.getDevice(DeviceId.deviceId(switchId)))
                .map(device -> device.annotations().value(AnnotationKeys.NAME)).orElse(switchId);
    }

    @Deactivate
    void deactivate() {
        parts.close();
    }
}
