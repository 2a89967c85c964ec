package org.espalier.offline.sim.join;

import java.util.List;

/** A way for members to join a tree within its limits. */
public interface JoinProtocol {
    /** Each member tries once, in order. */
    Joins run(Group group, List<String> members);

    /** How many got in, and how many messages it took: one for each hop. */
    record Joins(int admitted, long messages) {
    }
}
