package windfall.engine.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.statistics.Distribution;
import windfall.engine.statistics.Moments;

/** The NPV over all scenarios that have probabilities. What those leave to 1 goes to the project as written, unless it is only their rounding. */
final class ScenarioMixture {
    /** The mixture is drawn up as this many equally likely values. */
    private static final int QUANTILES = 20_000;

    private final List<Part> parts = new ArrayList<>();

    private record Part(double probability, Totals totals) {}

    private record Weighted(double npv, double probability) {}

    private ScenarioMixture(Totals base, List<Variant.Scenario> scenarios) {
        double total = scenarios.stream()
                .mapToDouble(scenario -> scenario.probability().orElseThrow())
                .sum();
        scenarios.forEach(scenario -> parts.add(
                new Part(scenario.probability().orElseThrow() / (total < 0.999 ? 1 : total), scenario.totals())));
        if (total < 0.999) {
            parts.add(new Part(1 - total, base));
        }
    }

    static Optional<ScenarioMixture> of(Totals base, List<Variant.Scenario> scenarios) {
        return scenarios.isEmpty() || scenarios.get(0).probability().isEmpty()
                ? Optional.empty()
                : Optional.of(new ScenarioMixture(base, scenarios));
    }

    double mean() {
        return parts.stream()
                .mapToDouble(part -> part.probability * part.totals.npv().mean())
                .sum();
    }

    Distribution distribution() {
        List<double[]> npvs =
                parts.stream().map(part -> part.totals.pathValues().npv()).toList();
        List<Weighted> all = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            for (double npv : npvs.get(i)) {
                all.add(new Weighted(npv, parts.get(i).probability / npvs.get(i).length));
            }
        }
        all.sort(Comparator.comparingDouble(Weighted::npv));
        double[] quantiles = new double[QUANTILES];
        int at = 0;
        double below = 0;
        for (int i = 0; i < QUANTILES; i++) {
            for (; at < all.size() - 1 && below + all.get(at).probability < (i + 0.5) / QUANTILES; at++) {
                below += all.get(at).probability;
            }
            quantiles[i] = all.get(at).npv;
        }
        return Distribution.of(quantiles, Moments.settled(1, mean(), standardError(npvs)), 0);
    }

    /** The variants share their random numbers, so the error is that of each path's weighted NPV. A variant with one path adds none. */
    private double standardError(List<double[]> npvs) {
        double[] weighted = new double
                [npvs.stream()
                        .mapToInt(own -> own.length)
                        .filter(paths -> paths > 1)
                        .min()
                        .orElse(1)];
        int unit = 1;
        for (int i = 0; i < parts.size(); i++) {
            unit = Math.max(unit, parts.get(i).totals.model().sampling().unit());
            for (int path = 0; path < weighted.length; path++) {
                weighted[path] += parts.get(i).probability * npvs.get(i)[path % npvs.get(i).length];
            }
        }
        return Moments.of(weighted, unit).standardError();
    }
}
