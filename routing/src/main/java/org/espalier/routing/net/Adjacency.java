package org.espalier.routing.net;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Each switch's links in flat arrays, so that a search follows them without a hash look-up. */
final class Adjacency {
    /** Switch {@code i} owns the positions from {@code first[i]} up to {@code first[i + 1]}. */
    final int[] first;
    final Link[] link;
    final int[] farEnd;

    Adjacency(Map<String, Integer> indexes, List<Link> links, Function<Link, String> near, Function<Link, String> far) {
        first = new int[indexes.size() + 1];
        link = new Link[links.size()];
        farEnd = new int[links.size()];
        links.forEach(each -> first[indexes.get(near.apply(each)) + 1]++);
        for (int i = 1; i < first.length; i++) {
            first[i] += first[i - 1];
        }
        int[] next = first.clone();
        for (Link each : links) {
            int position = next[indexes.get(near.apply(each))]++;
            link[position] = each;
            farEnd[position] = indexes.get(far.apply(each));
        }
    }

    List<Link> links(int index) {
        return Collections.unmodifiableList(Arrays.asList(link).subList(first[index], first[index + 1]));
    }
}
