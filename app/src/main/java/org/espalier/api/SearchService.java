package org.espalier.api;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Finds channels, from any cluster node. No method blocks. */
public interface SearchService {
    /** The length of the longest query. */
    int MOST_CHARACTERS = 200;

    /** The channel that has this name. Fails with {@link UnknownChannel} if there is none. */
    CompletableFuture<ChannelId> named(String name);

    /**
     * The channels that fit, by group and then source.
     *
     * @param query    words, each of which must be part of the name, source, group or strategy, or of the name of the
     *                 root's or a receiver's switch; or be the channel's health, or the id or kind of an alarm of its
     * @param troubled whether to keep only the channels that give cause for an alarm
     */
    CompletableFuture<List<ChannelInfo>> find(String query, boolean troubled);
}
