package org.espalier.offline.study;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.espalier.offline.study.Tally.Ratio;
import org.espalier.offline.study.report.Table;
import org.espalier.offline.study.report.Table.Cell;
import org.espalier.routing.net.Network;

/** Repeats experiments on all cores. Each trial has its own random numbers, so the seed alone decides the results. */
public final class Trials {
    static final String OWN = "your network";

    private final long seed;
    private final int count;
    private final Optional<Network> own;
    private final Progress progress;

    /** Takes three trials or more. With a connected network of the user's own, they all run on it. */
    public Trials(long seed, int count, Optional<Network> own, Progress progress) {
        this.seed = seed;
        this.count = count;
        this.own = own;
        this.progress = progress;
    }

    boolean onOwnNetwork() {
        return own.isPresent();
    }

    /** The paper's networks, unless the user has given one. */
    List<Family> families(Family... papers) {
        return own.map(network -> List.of(new Family(OWN, random -> network))).orElse(List.of(papers));
    }

    Family family(Family papers) {
        return families(papers).get(0);
    }

    /** Runs one experiment, which may fill several tables. A sheet's title says {@code %s} for the family. */
    List<Table> run(Family family, List<Sheet> sheets, BiConsumer<RandomGenerator, Tally> trial) {
        String name = sheets.get(0).name();
        SplittableRandom seeds = new SplittableRandom(31 * seed + name.hashCode());
        AtomicInteger done = new AtomicInteger();
        progress.report(name, 0, count);
        List<Tally> tallies = Stream.generate(seeds::split).limit(count).toList().parallelStream().map(random -> {
            Tally tally = new Tally();
            trial.accept(random, tally);
            synchronized (done) {
                progress.report(name, done.incrementAndGet(), count);
            }
            return tally;
        }).toList();
        return sheets.stream().map(sheet -> table(sheet, family, tallies)).filter(table -> !table.cells().isEmpty())
                .toList();
    }

    private Table table(Sheet sheet, Family family, List<Tally> tallies) {
        List<Cell> cells = tallies.stream().flatMap(tally -> tally.keys().stream())
                .filter(key -> key.sheet().equals(sheet.name())).distinct().map(key -> {
                    List<Ratio> ratios = tallies.stream().map(tally -> tally.get(key)).toList();
                    // The paper's figures are for its own networks, unless a sheet offers one for the user's column.
                    Optional<Double> paper = Optional.ofNullable(sheet.paper().get(List.of(key.row(), key.column())))
                            .filter(value -> own.isEmpty() || key.column().equals(OWN));
                    return new Cell(key.row(), key.column(), Ratio.pool(ratios).value(), Ratio.margin(ratios), paper);
                }).toList();
        return new Table(sheet.name(), sheet.title().replace("%s", family.name()), sheet.across(), sheet.curves(),
                sheet.note(), cells);
    }

    /** Is told, by one thread at a time, how far an experiment has come. */
    @FunctionalInterface
    public interface Progress {
        void report(String experiment, int done, int total);
    }
}
