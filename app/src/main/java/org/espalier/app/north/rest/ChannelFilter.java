package org.espalier.app.north.rest;

import javax.ws.rs.DefaultValue;
import javax.ws.rs.QueryParam;
import org.espalier.app.north.live.SearchChannels;
import org.espalier.app.onos.cluster.Dispatcher;

/** Which channels a list should have. */
public final class ChannelFilter {
    @QueryParam("q")
    @DefaultValue("")
    private String query;

    @QueryParam("troubled")
    @DefaultValue("false")
    private String troubled;

    SearchChannels.Found search(Paging paging) {
        return Resource.await(new SearchChannels(query, Resource.truth("troubled", troubled), paging.end())
                .send(Resource.get(Dispatcher.class)));
    }
}
