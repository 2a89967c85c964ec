package org.espalier.offline.cli;

import java.io.PrintWriter;
import org.espalier.offline.study.Trials;

/** One line for each experiment, which grows by a dot at a time and so reads well in a terminal and in a log. */
record ProgressLine(String study, PrintWriter err) implements Trials.Progress {
    private static final int DOTS = 40;

    @Override
    public void report(String experiment, int done, int total) {
        if (done == 0) {
            err.printf("%-24s", study + "/" + experiment);
        } else {
            err.print(".".repeat(DOTS * done / total - DOTS * (done - 1) / total));
        }
        if (done == total) {
            err.println(" " + total + " trials");
        }
        err.flush();
    }
}
