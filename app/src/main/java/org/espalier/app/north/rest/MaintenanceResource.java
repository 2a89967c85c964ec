package org.espalier.app.north.rest;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.ws.rs.BeanParam;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.Path;
import javax.ws.rs.QueryParam;
import org.espalier.api.MaintenanceService;

/** {@code mtree-drain}, {@code mtree-undrain} and {@code mtree-impact}. */
@Path("/")
public final class MaintenanceResource extends Resource {
    @GET
    @Path("drain")
    public String drained() {
        return json(Map.of("drained", await(get(MaintenanceService.class).drained())));
    }

    @POST
    @Path("drain")
    public String drain(InputStream body, @BeanParam DryRun dryRun) throws IOException {
        return json(await(dryRun.maintenance().drain(elements(body))));
    }

    @POST
    @Path("undrain")
    public String undrain(InputStream body, @BeanParam DryRun dryRun) throws IOException {
        return json(Map.of("drained", await(dryRun.maintenance().undrain(elements(body)))));
    }

    @GET
    @Path("impact")
    public String impact(@QueryParam("element") List<String> elements, @BeanParam Paging paging) {
        required("element", Iterables.getFirst(elements, null));
        return json(paging.answer("channels", await(get(MaintenanceService.class).impact(elements))));
    }

    private static List<String> elements(InputStream body) throws IOException {
        return fields(body, "elements").someValues("elements", Function.identity());
    }
}
