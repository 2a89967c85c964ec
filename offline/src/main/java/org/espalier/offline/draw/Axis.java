package org.espalier.offline.draw;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Round ticks that cover some values, and where each value falls between two pixel positions. */
record Axis(List<Double> ticks, boolean logarithmic, double start, double end) {
    /** From zero, or from below it. */
    static Axis linear(DoubleStream values, double start, double end) {
        DoubleSummaryStatistics range = DoubleStream.concat(values, DoubleStream.of(0)).summaryStatistics();
        double rough = Math.max(range.getMax() - range.getMin(), 0.01) / 5;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * DoubleStream.of(1, 2, 5).filter(each -> each * power >= 0.95 * rough).min().orElse(10);
        double first = Math.floor(range.getMin() / step + 0.05);
        double last = Math.max(first + 1, Math.ceil(range.getMax() / step - 0.05));
        return new Axis(DoubleStream.iterate(first, i -> i <= last, i -> i + 1).mapToObj(i -> i * step).toList(),
                false, start, end);
    }

    /** For positive values. */
    static Axis logarithmic(DoubleStream values, double start, double end) {
        DoubleSummaryStatistics range = values.map(Math::log10).summaryStatistics();
        return new Axis(DoubleStream.iterate(Math.floor(range.getMin()), i -> i < range.getMax() + 1, i -> i + 1)
                .mapToObj(i -> Math.pow(10, i)).toList(), true, start, end);
    }

    /** A value past an end is drawn at that end. */
    double at(double value) {
        double least = ticks.get(0);
        double most = ticks.get(ticks.size() - 1);
        double within = Math.max(least, Math.min(most, value));
        return start + (end - start) * (logarithmic ? Math.log(within / least) / Math.log(most / least)
                : (within - least) / (most - least));
    }
}
