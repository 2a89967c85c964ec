package org.espalier.app;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.onlab.osgi.ServiceDirectory;
import org.osgi.service.component.ComponentContext;

/** The services that a component references, each under the simple name of its interface. */
public final class ReferencedServices implements ServiceDirectory {
    private final ComponentContext context;
    private final Map<Class<?>, Object> found = new ConcurrentHashMap<>();

    public ReferencedServices(ComponentContext context) {
        this.context = context;
    }

    @Override
    public <T> T get(Class<T> service) {
        return service.cast(found.computeIfAbsent(service, key ->
                Objects.requireNonNull(context.locateService(service.getSimpleName()), service::getName)));
    }
}
