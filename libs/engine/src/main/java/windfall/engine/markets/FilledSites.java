package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import windfall.engine.checks.Require;
import windfall.engine.series.History;
import windfall.engine.series.Series;
import windfall.engine.series.SiteHistory;

/** A project's sites on every hour of the calendar years of a market's history, before they are brought to their means. */
final class FilledSites {
    /** Where nothing says how the noise of two sites of one kind goes together. It is more than most pairs have, so as not to flatter. */
    private static final double USUAL_BETWEEN_SITES = 0.5;

    private static final int KEPT = 4;

    /** Filling takes longer than a group of paths does, and a run's variants mostly have the same sites. */
    private static final Deque<FilledSites> RECENT = new ConcurrentLinkedDeque<>();

    final List<double[]> hours = new ArrayList<>();
    final List<Site.Facts> facts = new ArrayList<>();
    final List<Double> longRunMeans = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    private final History market;
    private final List<Input> inputs;

    /** A site with its history, which is compared by identity. */
    private record Input(Site site, Optional<SiteHistory> history) {}

    /** The sites that have the same data, or none, share their noise. */
    private record Source(Input first, Fleet fleet, Optional<MeasuredSite> measured) {
        boolean serves(Site site) {
            return first.site.kind() == site.kind() && first.site.data().equals(site.data());
        }
    }

    static FilledSites of(List<Site> sites, History market, Snapshot snapshot) {
        // Only a typical farm's shape depends on its mean.
        List<Input> inputs = sites.stream()
                .map(site -> new Input(
                        site.data().isEmpty() && site.kind() == Series.WIND
                                ? site
                                : new Site(
                                        site.key(),
                                        site.series(),
                                        site.data(),
                                        OptionalDouble.empty(),
                                        site.correlation()),
                        site.data().map(name -> snapshot.site(name, site))))
                .toList();
        for (FilledSites known : RECENT) {
            if (known.inputs.equals(inputs) && known.market.hasHoursOf(market)) {
                return known;
            }
        }
        FilledSites filled = new FilledSites(inputs, market);
        RECENT.addFirst(filled);
        while (RECENT.size() > KEPT) {
            RECENT.pollLast();
        }
        return filled;
    }

    private FilledSites(List<Input> inputs, History market) {
        this.inputs = inputs;
        this.market = market;
        Map<Series, Fleet> fleets = new EnumMap<>(Series.class);
        List<Source> sources = new ArrayList<>();
        int[] sourceOf = new int[inputs.size()];
        for (Input input : inputs) {
            Site site = input.site;
            if (sources.stream().noneMatch(source -> source.serves(site))) {
                Fleet fleet = fleets.computeIfAbsent(site.kind(), kind -> new Fleet(market, kind));
                sources.add(new Source(input, fleet, input.history.map(history -> new MeasuredSite(history, fleet))));
                sources.get(sources.size() - 1).measured.ifPresent(own -> own.check(site.key(), warnings));
            }
            sourceOf[facts.size()] = IntStream.range(0, sources.size())
                    .filter(i -> sources.get(i).serves(site))
                    .findFirst()
                    .orElseThrow();
            facts.add(sources.get(sourceOf[facts.size()])
                    .measured
                    .map(own -> own.facts(site, warnings))
                    .orElseGet(() -> new Site.Facts(
                            site.correlation().orElse(TypicalSite.CORRELATION),
                            site.correlation().isPresent() ? Site.Basis.GIVEN : Site.Basis.TYPICAL,
                            0)));
        }
        double[][] noise = noise(sources);
        for (int i = 0; i < inputs.size(); i++) {
            fill(inputs.get(i).site, sources.get(sourceOf[i]), facts.get(i).correlation(), noise[sourceOf[i]]);
        }
    }

    private double correlationOf(Source source) {
        return facts.get(inputs.indexOf(source.first)).correlation();
    }

    private static double rest(double correlation) {
        return Math.sqrt(1 - correlation * correlation);
    }

    private double[][] noise(List<Source> sources) {
        int count = sources.size();
        double[][] between = new double[count][count];
        double[][] known = new double[count][];
        for (int i = 0; i < count; i++) {
            Source own = sources.get(i);
            double share = correlationOf(own);
            known[i] = IntStream.range(0, own.fleet.values.length)
                    .mapToDouble(at -> own.measured.isEmpty() || rest(share) < 0.1
                            ? Double.NaN
                            : (own.measured.get().scores.at(own.fleet.firstHour + at)
                                            - (share == 0 ? 0 : share * own.fleet.scores[at]))
                                    / rest(share))
                    .toArray();
            for (int j = 0; j <= i; j++) {
                between[i][j] = i == j ? 1 : between(sources.get(j), own);
                between[j][i] = between[i][j];
            }
        }
        return SiteNoise.complete(
                sources.stream()
                        .mapToLong(own -> own.first
                                .history
                                .map(history -> Arrays.hashCode(history.values()))
                                .orElse(own.first.site.kind().ordinal()))
                        .toArray(),
                known,
                between);
    }

    /** The correlation of two sites' noise that gives their scores the correlation that was measured. */
    private double between(Source one, Source other) {
        if (one.first.site.kind() != other.first.site.kind()) {
            return 0;
        }
        OptionalDouble measured = one.measured.isPresent() && other.measured.isPresent()
                ? MeasuredSite.correlation(one.measured.get().scores, other.measured.get().scores)
                : OptionalDouble.empty();
        if (measured.isEmpty()) {
            warnings.add(
                    one.first.site.key() + " and " + other.first.site.key()
                            + " share too few hours to measure how they go together, so they are taken to be near each other. That may understate what they gain from each other.");
            return USUAL_BETWEEN_SITES;
        }
        double first = correlationOf(one);
        double second = correlationOf(other);
        return Math.max(
                -0.9, Math.min(0.999, (measured.getAsDouble() - first * second) / (1e-9 + rest(first) * rest(second))));
    }

    private void fill(Site site, Source source, double correlation, double[] noise) {
        Fleet fleet = source.fleet;
        boolean typicalFarm = source.measured.isEmpty() && site.kind() == Series.WIND;
        // A typical farm has no seasons of its own, and takes them from the fleet's plain ranks.
        double[] ranked = typicalFarm
                ? Arrays.stream(fleet.values)
                        .filter(value -> !Double.isNaN(value))
                        .sorted()
                        .toArray()
                : new double[0];
        double[] scores = IntStream.range(0, noise.length)
                .mapToDouble(at -> {
                    double shared = typicalFarm && !Double.isNaN(fleet.values[at])
                            ? Cells.score(ranked, fleet.values[at])
                            : fleet.scores[at];
                    return Double.isNaN(shared) ? noise[at] : correlation * shared + rest(correlation) * noise[at];
                })
                .toArray();
        int origin = market.startOf(market.firstYear());
        IntPredicate used = at -> market.has(origin + at);
        if (source.measured.isPresent()) {
            double[] own = source.measured.get().filled(scores);
            hours.add(own);
            longRunMeans.add(fleet.longRunMean(own, used));
            if (!fleet.exists()
                    && IntStream.range(0, own.length)
                                    .filter(used)
                                    .filter(at -> Double.isNaN(source.measured.get().real[at]))
                                    .count()
                            > 0.1 * market.complete().count()) {
                warnings.add(
                        "The market has no " + site.kind().key() + " to hold " + site.key()
                                + " against, so the hours that it lacks are filled in apart from the prices. That may flatter what it earns by a tenth or more. Add the fleet's output to the market.");
            }
            return;
        }
        Require.that(
                fleet.exists(),
                site.key() + ".typical",
                "needs a year of " + site.kind().key()
                        + " in the market's history. Add that, or give the site's own history.");
        double fleetMean = fleet.longRunMean(fleet.values, used);
        double[] farm = TypicalSite.wind(site.mean().orElse(fleetMean));
        double[][] park = IntStream.range(0, typicalFarm ? 0 : fleet.samples.length)
                .mapToObj(cell -> TypicalSite.solar(fleet.samples[fleet.cells.nearest(fleet.samples, cell)]))
                .toArray(double[][]::new);
        hours.add(IntStream.range(0, scores.length)
                .mapToDouble(at -> Cells.valueAt(typicalFarm ? farm : park[fleet.cellOf[at]], scores[at]))
                .toArray());
        longRunMeans.add(fleetMean);
    }
}
