package org.espalier.app;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.onlab.osgi.ServiceDirectory;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.ComponentContext;

/**
 * The services that a component references. They are looked up through the bundle, because asking the component takes
 * its lock: a thread that its activation waits for would then queue behind a change of settings, which waits in turn.
 */
public final class ReferencedServices implements ServiceDirectory {
    private final BundleContext bundle;
    private final Map<Class<?>, Object> found = new ConcurrentHashMap<>();

    public ReferencedServices(ComponentContext context) {
        this.bundle = context.getBundleContext();
    }

    @Override
    public <T> T get(Class<T> service) {
        return service.cast(found.computeIfAbsent(service, key ->
                bundle.getService(Objects.requireNonNull(bundle.getServiceReference(service), service::getName))));
    }
}
