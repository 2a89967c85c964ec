package org.espalier.app.north.rest;

import java.io.IOException;
import java.io.InputStream;
import javax.ws.rs.BeanParam;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.Path;
import org.espalier.api.TransferService;

/** {@code mtree-export} and {@code mtree-import}. */
@Path("/")
public final class TransferResource extends Resource {
    @GET
    @Path("export")
    public String exportAll() {
        return json(await(get(TransferService.class).exportAll()));
    }

    @POST
    @Path("import")
    public String importAll(InputStream body, @BeanParam DryRun dryRun) throws IOException {
        return json(await(dryRun.of(TransferService.class, TransferService::dryRun)
                .importAll(bytes(body, TransferService.MOST_BYTES))));
    }
}
