package org.espalier.offline.cli;

import org.espalier.offline.bench.PlanningBenchmark;
import org.espalier.offline.bench.PlanningReport;
import org.espalier.routing.policy.Refusal;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;

@Command(name = "bench-planning", description = "Time joins and re-routes on a large network, beside a Dijkstra.")
final class BenchCommand extends Subcommand {
    @Override
    public void run() {
        Options options =
                new OptionsBuilder().include(PlanningBenchmark.class.getName()).shouldFailOnError(true).build();
        try {
            PlanningReport.lines(new Runner(options,
                    OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL)).run())
                    .forEach(out()::println);
        } catch (RunnerException fault) {
            throw new Refusal("the benchmark failed: %s", fault.getMessage());
        }
    }
}
