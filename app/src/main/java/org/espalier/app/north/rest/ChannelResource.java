package org.espalier.app.north.rest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.net.InetAddresses;
import com.google.common.primitives.Booleans;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.ws.rs.BeanParam;
import javax.ws.rs.DELETE;
import javax.ws.rs.GET;
import javax.ws.rs.PATCH;
import javax.ws.rs.POST;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.QueryParam;
import org.espalier.api.ChannelId;
import org.espalier.api.Endpoint;
import org.espalier.api.Json;
import org.espalier.api.PairOptions;
import org.espalier.api.RedundancyService;
import org.espalier.api.SearchService;
import org.espalier.app.north.input.Fields;
import org.espalier.app.north.input.Malformed;
import org.espalier.routing.policy.PinSetup;
import org.espalier.routing.policy.Search;
import org.espalier.routing.policy.Words;

/**
 * The commands about one channel, which {@code channels/name/NAME} leads to as well. Receivers go in bodies and
 * parameters, since their names have slashes.
 */
@Path("channels/{source}/{group}")
public final class ChannelResource extends Resource {
    @PathParam("source")
    private String source;

    @PathParam("group")
    private String group;

    @GET
    public String show() {
        ChannelId id = id();
        ObjectNode channel = (ObjectNode) Json.of(await(trees().channel(id)));
        return json(channel.set("pair", await(get(RedundancyService.class).pairOf(id)).map(Json::of).orElse(null)));
    }

    @PATCH
    public String set(InputStream body, @BeanParam DryRun dryRun) throws IOException {
        Fields fields = fields(body, "options", "standby", "use");
        boolean setsStandby = fields.has("standby") || fields.isNull("standby");
        if (Booleans.countTrue(setsStandby, fields.has("use"), fields.has("options")) > 1) {
            throw new Malformed("give standby, use and options each in a request of its own");
        }
        if (setsStandby) {
            return json(await(dryRun.redundancy().setStandby(id(), fields.optional("standby", names()::endpoint))));
        }
        return json(await(!fields.has("use") ? dryRun.trees().set(id(), fields.options("options"))
                : dryRun.redundancy().use(id(),
                        fields.value("use", text -> Words.choice(RedundancyService.Source.class, "it", text)))));
    }

    @POST
    @Path("pair")
    public String pair(InputStream body, @BeanParam DryRun dryRun) throws IOException {
        Fields fields = fields(body, "second", "maxSkewMs", "devices");
        PairOptions options =
                fields.has("maxSkewMs") ? PairOptions.NONE.withMaxSkew(fields.number("maxSkewMs")) : PairOptions.NONE;
        for (Fields device : fields.objects("devices")) {
            List<Endpoint> legs = device.only("legs").values("legs", names()::endpoint);
            if (legs.size() != 2) {
                throw new Malformed("a device must have two legs, not %d", legs.size());
            }
            options = options.withLegs(legs.get(0), legs.get(1));
        }
        return json(await(dryRun.redundancy().pair(id(), fields.value("second", ChannelResource::channel), options)));
    }

    @POST
    @Path("unpair")
    public String unpair(InputStream body, @BeanParam DryRun dryRun) throws IOException {
        fields(body);
        return json(Map.of("removed", await(dryRun.redundancy().unpair(id())).isPresent()));
    }

    @DELETE
    public String remove(@BeanParam DryRun dryRun) {
        return json(Map.of("removed", await(dryRun.trees().remove(id()))));
    }

    @POST
    @Path("join")
    public String join(InputStream body, @BeanParam DryRun dryRun) throws IOException {
        return json(await(dryRun.trees().join(id(), receivers(body))));
    }

    @POST
    @Path("leave")
    public String leave(InputStream body, @BeanParam DryRun dryRun) throws IOException {
        return json(await(dryRun.trees().leave(id(), receivers(body))));
    }

    @POST
    @Path("pin")
    public String pin(InputStream body, @BeanParam DryRun dryRun) throws IOException {
        Fields fields = fields(body, "receiver", "via", "setup");
        return json(await(dryRun.trees().pin(id(), receiver(fields),
                fields.values("via", names()::waypoint), setup(fields))));
    }

    @POST
    @Path("unpin")
    public String unpin(InputStream body, @BeanParam DryRun dryRun) throws IOException {
        return json(await(dryRun.trees().unpin(id(), receiver(fields(body, "receiver")))));
    }

    @POST
    @Path("reroute")
    public String reroute(InputStream body, @BeanParam DryRun dryRun) throws IOException {
        Fields fields = fields(body, "receiver", "avoid", "search", "setup");
        return json(await(dryRun.trees().reroute(id(), receiver(fields),
                fields.someValues("avoid", names()::links).stream().flatMap(Set::stream).collect(Collectors.toSet()),
                fields.optional("search", Search::parse), setup(fields))));
    }

    @GET
    @Path("trace")
    public String trace(@QueryParam("receiver") String receiver) {
        return json(Map.of("hops", await(inspection().trace(id(), names().endpoint(required("receiver", receiver))))));
    }

    @GET
    @Path("verify")
    public String verify() {
        return json(await(inspection().verify(id())));
    }

    private ChannelId id() {
        return source.equals("name") ? await(get(SearchService.class).named(group)) : ChannelId.parse(source, group);
    }

    /** From a source, a space and a group, or from a name. */
    private static ChannelId channel(String text) {
        return text.contains(" ") && InetAddresses.isInetAddress(text.substring(text.indexOf(' ') + 1))
                ? ChannelId.parse(text) : await(get(SearchService.class).named(text));
    }

    private static List<Endpoint> receivers(InputStream body) throws IOException {
        return fields(body, "receivers").someValues("receivers", names()::endpoint);
    }

    private static Endpoint receiver(Fields fields) {
        return fields.value("receiver", names()::endpoint);
    }

    private static PinSetup setup(Fields fields) {
        return fields.optional("setup", text -> Words.choice(PinSetup.class, "it", text)).orElse(PinSetup.APM);
    }
}
