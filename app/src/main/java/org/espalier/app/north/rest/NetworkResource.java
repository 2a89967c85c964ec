package org.espalier.app.north.rest;

import com.google.common.primitives.Doubles;
import java.util.Map;
import java.util.Optional;
import javax.ws.rs.BeanParam;
import javax.ws.rs.DELETE;
import javax.ws.rs.DefaultValue;
import javax.ws.rs.GET;
import javax.ws.rs.Path;
import javax.ws.rs.QueryParam;
import org.espalier.api.Json;
import org.espalier.api.MembershipService;
import org.espalier.api.Memberships;
import org.espalier.api.RecordService;
import org.espalier.api.RedundancyService;
import org.espalier.app.north.input.Malformed;
import org.espalier.routing.policy.Metric;
import org.espalier.routing.policy.ScoutForm;
import org.espalier.routing.policy.ScoutSettings;
import org.espalier.routing.policy.Words;

/** The commands that look at the whole network. */
@Path("/")
public final class NetworkResource extends Resource {
    @GET
    @Path("switches")
    public String switches(@BeanParam Paging paging) {
        return json(paging.answer("switches", await(inspection().switches())));
    }

    @GET
    @Path("links")
    public String links(@BeanParam Paging paging) {
        return json(paging.answer("links", await(inspection().links())));
    }

    @GET
    @Path("pairs")
    public String pairs(@BeanParam Paging paging) {
        return json(paging.answer("pairs", await(get(RedundancyService.class).pairs())));
    }

    @GET
    @Path("members")
    public String members(@BeanParam Paging paging) {
        Memberships all = await(get(MembershipService.class).memberships());
        Map<String, Object> answer = paging.answer("members", all.members());
        Json.of(all).fields().forEachRemaining(field -> answer.putIfAbsent(field.getKey(), field.getValue()));
        return json(answer);
    }

    @GET
    @Path("unreadable")
    public String unreadable(@BeanParam Paging paging) {
        return json(paging.answer("unreadable", await(get(RecordService.class).unreadable())));
    }

    @DELETE
    @Path("unreadable")
    public String removeUnreadable(@QueryParam("map") String map, @QueryParam("key") String key,
                                   @BeanParam DryRun dryRun) {
        return json(Map.of("removed", await(dryRun.of(RecordService.class, RecordService::dryRun)
                .removeUnreadable(required("map", map), required("key", key)))));
    }

    @GET
    @Path("verify")
    public String verify() {
        return json(await(inspection().verify()));
    }

    @GET
    @Path("paths")
    public String paths(@QueryParam("from") String from, @QueryParam("to") String to, @QueryParam("form") String form,
                        @QueryParam("maxPaths") String maxPaths, @QueryParam("threshold") String threshold,
                        @QueryParam("metric") @DefaultValue("delay") String metric) {
        ScoutSettings usual = ScoutSettings.DEFAULT;
        ScoutSettings settings = new ScoutSettings(
                form == null ? usual.form() : Words.choice(ScoutForm.class, "form", form),
                maxPaths == null ? usual.maxPaths() : (int) whole("maxPaths", maxPaths, 1, ScoutSettings.MAX_PATHS),
                threshold == null ? usual.dataThreshold() : Optional.ofNullable(Doubles.tryParse(threshold))
                        .orElseThrow(() -> new Malformed("threshold must be a number, not '%s'", threshold)));
        return json(Map.of("paths", await(inspection().paths(names().device(required("from", from)),
                names().device(required("to", to)), Words.choice(Metric.class, "metric", metric), settings))));
    }
}
