package org.espalier.app.north.rest;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javax.ws.rs.BeanParam;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.Path;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.UriInfo;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.api.Endpoint;
import org.espalier.app.engine.request.Answer;
import org.espalier.app.engine.request.GroupRules;
import org.espalier.app.engine.request.Show;
import org.espalier.app.north.input.Fields;
import org.espalier.app.north.input.Malformed;
import org.espalier.app.north.live.SearchChannels;
import org.espalier.app.north.live.SearchManager;
import org.espalier.app.onos.cluster.Dispatcher;
import org.espalier.routing.policy.ChannelOptions;

/** {@code mtree-list} and {@code mtree-add}. */
@Path("channels")
public final class ChannelListResource extends Resource {
    /** Only the page's channels are described. */
    @GET
    public String list(@BeanParam ChannelFilter filter, @BeanParam Paging paging) {
        SearchChannels.Found found = filter.search(paging);
        Map<String, Object> answer = paging.answer("channels",
                await(SearchManager.describe(get(Dispatcher.class), paging.of(found.first()))), found.total());
        answer.put("unreadable", await(trees().unreadableChannels()));
        return json(answer);
    }

    @POST
    public Response add(InputStream body, @Context UriInfo address, @BeanParam DryRun dryRun) throws IOException {
        Fields fields = fields(body, "source", "group", "ingress", "standby", "options");
        ChannelId id = fields.channelId();
        ChannelOptions options = ChannelOptions.DEFAULTS.with(fields.options("options"));
        GroupRules.check(id, options);
        Optional<Endpoint> standby = fields.optional("standby", names()::endpoint);
        if (id.isShared() && standby.isPresent()) {
            throw new Malformed("a shared tree has no one source, and so no standby");
        }
        boolean existed = await(find(id)).isPresent();
        ChannelInfo channel = await(id.isShared()
                ? dryRun.trees().addShared(id, fields.value("ingress", names()::waypoint).device(), options)
                : standby.isPresent()
                ? dryRun.redundancy().add(id, fields.value("ingress", names()::endpoint), standby.get(), options)
                : dryRun.trees().add(id, fields.value("ingress", names()::endpoint), options));
        URI location = address.getAbsolutePathBuilder().segment(id.sourceText(), id.group().toString()).build();
        return (existed ? Response.ok() : Response.created(location)).entity(json(channel)).build();
    }

    private static CompletableFuture<Optional<ChannelInfo>> find(ChannelId id) {
        return get(Dispatcher.class).toOwner(id.group(), new Show(id)).thenApply(Answer::channel);
    }
}
