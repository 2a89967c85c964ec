package org.espalier.offline.study;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.offline.study.report.Table;

/** The papers' experiments, by subject. */
public enum Study {
    LOCAL_SEARCH(10_000, List.of(BottleneckExperiment::run, CongestionExperiment::run)),
    SETUP(10_000, List.of(SetupExperiment::run)),
    SMRP(10_000, List.of(SmrpExperiment::run)),
    SOMR(10_000, List.of(SomrExperiment::run)),
    /** Link state holds every router's links at every router. */
    SCOUT(1000, List.of(ConvergenceExperiment::run, ScoutCostExperiment::run));

    private final int maxSwitches;
    private final List<Function<Trials, Stream<Table>>> experiments;

    Study(int maxSwitches, List<Function<Trials, Stream<Table>>> experiments) {
        this.maxSwitches = maxSwitches;
        this.experiments = experiments;
    }

    /** In a network of the user's own. */
    public int maxSwitches() {
        return maxSwitches;
    }

    public List<Table> run(Trials trials) {
        return experiments.stream().flatMap(experiment -> experiment.apply(trials)).toList();
    }
}
