package org.espalier.app.north.rest;

import java.util.Map;
import java.util.Set;
import javax.ws.rs.core.Application;
import org.onlab.rest.AuthorizationFilter;

/** Everything under {@code /onos/espalier}. The container logs users in, and ONOS's filter checks their roles. */
public final class RestApplication extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(AuthorizationFilter.class, BrowserGuard.class, ParameterGuard.class, AuditFilter.class,
                ErrorMapper.class, ChannelListResource.class, ChannelResource.class, NetworkResource.class,
                TransferResource.class, MaintenanceResource.class, OperationsResource.class, LiveResource.class,
                FileResource.class);
    }

    /** Jersey's own description of the routes needs JAXB, which Java no longer has. */
    @Override
    public Map<String, Object> getProperties() {
        return Map.of("jersey.config.server.wadl.disableWadl", true);
    }
}
