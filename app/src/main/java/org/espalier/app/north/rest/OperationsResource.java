package org.espalier.app.north.rest;

import javax.ws.rs.BeanParam;
import javax.ws.rs.DefaultValue;
import javax.ws.rs.GET;
import javax.ws.rs.Path;
import javax.ws.rs.Produces;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;
import org.espalier.api.AlarmService;
import org.espalier.api.AuditService;
import org.espalier.app.north.metrics.Scrape;

/** {@code mtree-alarms}, {@code mtree-audit}, and the scrape for Prometheus. */
@Path("/")
public final class OperationsResource extends Resource {
    @GET
    @Path("alarms")
    public String alarms(@BeanParam Paging paging) {
        return json(paging.answer("alarms", await(get(AlarmService.class).alarms())));
    }

    @GET
    @Path("audit")
    public String audit(@QueryParam("q") @DefaultValue("") String query, @BeanParam Paging paging) {
        return json(paging.answer("entries", await(get(AuditService.class).entries(query))));
    }

    @GET
    @Path("metrics")
    @Produces(MediaType.WILDCARD)
    public Response metrics() {
        return Response.ok(await(get(Scrape.class).text()), Scrape.MEDIA_TYPE).build();
    }
}
