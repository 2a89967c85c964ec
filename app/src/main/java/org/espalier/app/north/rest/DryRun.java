package org.espalier.app.north.rest;

import java.util.function.UnaryOperator;
import javax.ws.rs.QueryParam;
import org.espalier.api.MaintenanceService;
import org.espalier.api.MulticastTreeService;
import org.espalier.api.RedundancyService;

/** Whether a request is only to give the answer that its change would give. */
public final class DryRun {
    @QueryParam("dryRun")
    private String asked;

    /** A service, or its view that changes nothing. */
    <T> T of(Class<T> service, UnaryOperator<T> view) {
        return Resource.truth("dryRun", asked) ? view.apply(Resource.get(service)) : Resource.get(service);
    }

    MulticastTreeService trees() {
        return of(MulticastTreeService.class, MulticastTreeService::dryRun);
    }

    RedundancyService redundancy() {
        return of(RedundancyService.class, RedundancyService::dryRun);
    }

    MaintenanceService maintenance() {
        return of(MaintenanceService.class, MaintenanceService::dryRun);
    }
}
