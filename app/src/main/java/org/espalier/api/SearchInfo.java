package org.espalier.api;

/** How a route was found, and how much of the network that took. */
public final class SearchInfo {
    private final String step;
    private final int switchesAsked;
    private final int linksSeen;
    private final int linksInAll;

    public SearchInfo(String step, int switchesAsked, int linksSeen, int linksInAll) {
        this.step = step;
        this.switchesAsked = switchesAsked;
        this.linksSeen = linksSeen;
        this.linksInAll = linksInAll;
    }

    public String step() {
        return step;
    }

    public int switchesAsked() {
        return switchesAsked;
    }

    public int linksSeen() {
        return linksSeen;
    }

    public int linksInAll() {
        return linksInAll;
    }
}
