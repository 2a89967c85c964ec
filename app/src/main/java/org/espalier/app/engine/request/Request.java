package org.espalier.app.engine.request;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.espalier.api.ChannelId;
import org.espalier.api.ChannelInfo;
import org.espalier.app.engine.Change;
import org.espalier.app.engine.Engine;
import org.espalier.app.model.Channel;
import org.espalier.routing.plan.Planner;

/** A change to one channel, which its owner carries out. */
public abstract class Request implements EngineCall<Answer> {
    protected final ChannelId id;
    private boolean isDryRun;

    protected Request(ChannelId id) {
        this.id = id;
    }

    public final ChannelId id() {
        return id;
    }

    /** Has it give its answer, and change nothing. */
    public final Request asDryRun() {
        isDryRun = true;
        return this;
    }

    public final boolean isDryRun() {
        return isDryRun;
    }

    @Override
    public final CompletableFuture<Answer> runOn(Engine engine) {
        Change change = (current, planner) -> apply(current, planner, engine);
        return isDryRun ? CompletableFuture.completedFuture(answer(engine.preview(id, change)))
                : engine.change(id, change).thenApply(this::answer);
    }

    @Override
    public final Class<Answer> answerType() {
        return Answer.class;
    }

    /** By default a request concerns a channel that exists, and does nothing if there is none. */
    protected Optional<Channel> apply(Optional<Channel> current, Planner planner, Engine engine) {
        return current.map(channel -> revise(channel, planner, engine));
    }

    protected Channel revise(Channel channel, Planner planner, Engine engine) {
        return channel;
    }

    protected Answer answer(Optional<ChannelInfo> channel) {
        return Answer.of(channel);
    }
}
