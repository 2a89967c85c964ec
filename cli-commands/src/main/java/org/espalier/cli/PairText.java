package org.espalier.cli;

import java.util.ArrayList;
import java.util.List;
import org.espalier.api.PairInfo;
import org.espalier.api.SeparationInfo;
import org.espalier.routing.policy.Words;

/** A pair as text. */
final class PairText {
    private PairText() {
    }

    static List<String> lines(PairInfo pair) {
        List<String> lines = new ArrayList<>(List.of("Pair: " + pair.first() + " and " + pair.second()
                + pair.maxSkewMs().map(skew -> ", max-skew " + Words.of(skew)).orElse("")
                + (pair.byProfile() ? ", by a profile" : "")));
        pair.legs().forEach(legs -> lines.add("  One device has legs at " + String.join(" and ", legs)));
        for (SeparationInfo receiver : pair.receivers()) {
            lines.add("  " + receiver.name() + ": " + (receiver.shared().isEmpty() ? "apart" : "not apart")
                    + ", skew " + Words.of(receiver.skewMs()) + " ms");
            receiver.shared().forEach(part -> lines.add(
                    "    both depend on " + Words.of(part.kind()) + " " + part.name() + ": " + part.reason()));
        }
        if (pair.receivers().isEmpty()) {
            lines.add("  No receiver gets both yet");
        }
        return lines;
    }
}
