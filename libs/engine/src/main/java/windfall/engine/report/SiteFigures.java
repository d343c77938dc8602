package windfall.engine.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import windfall.engine.checks.Words;
import windfall.engine.ledger.Measure;
import windfall.engine.markets.Site;
import windfall.engine.markets.TypicalSite;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Generator;
import windfall.engine.plant.Plant;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;
import windfall.engine.simulation.folding.Totals;
import windfall.engine.simulation.wire.Extras;
import windfall.engine.simulation.wire.OutputSample;

/** What a result says of its generators' own output, and of a fleet that stands in for it. */
record SiteFigures(Totals totals) {
    /** A single farm's calmest tenth of the hours is all but still. A fleet still makes over this share of its mean in them. */
    private static final double SMOOTH = 0.07;

    private Optional<OutputSample> sample(String name) {
        return Optional.ofNullable(totals.design().extras().outputs().get(name));
    }

    Optional<PlantUse.SiteUse> of(Generator generator) {
        if (!(generator.series() instanceof SeriesKey.OfSite site)) {
            return Optional.empty();
        }
        Optional<OutputSample> fleet = sample(Extras.fleet(generator.kind()));
        return sample(generator.name()).map(own -> {
            Site.Facts facts = totals.design().extras().sites().get(site.place());
            return new PlantUse.SiteUse(
                    meanOutput(totals, generator).orElse(own.output() / own.count()),
                    facts.correlation(),
                    Words.of(facts.basis()),
                    facts.sharedHours(),
                    own.captureRate(),
                    fleet.map(OutputSample::captureRate).orElse(null),
                    curve(own),
                    fleet.map(SiteFigures::curve).orElse(List.of()));
        });
    }

    private static List<Double> curve(OutputSample sample) {
        return IntStream.rangeClosed(0, 20)
                .mapToObj(point -> sample.exceededIn(point / 20.0))
                .toList();
    }

    /** The capacity factor of all paths over a generator's own years, before degradation. It is empty for one that is not built. */
    static OptionalDouble meanOutput(Totals totals, Generator generator) {
        MeanLife life = new MeanLife(totals.design().project(), totals.model().timeline());
        double[] available = life.of(totals.model().written().accountOf(generator), Measure.AVAILABLE_MWH);
        double[] hours = life.of(Measure.HOURS);
        int[] years = IntStream.range(0, hours.length)
                .filter(year -> generator.capacityMwIn(year) > 0 && available[year] > 0)
                .toArray();
        return years.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(IntStream.of(years)
                                .mapToDouble(year -> available[year] / generator.capacityMwIn(year))
                                .sum()
                        / (1 + generator.output().curtailedShare())
                        / IntStream.of(years).mapToDouble(year -> hours[year]).sum());
    }

    /** The wind farms that follow a series as smooth as a fleet's, where the plant is one that this flatters. */
    List<Generator> onFleet() {
        Plant plant = totals.model().plant();
        boolean smooth = sample(Extras.fleet(Series.WIND))
                .filter(fleet -> fleet.exceededIn(0.9) > SMOOTH * fleet.output() / fleet.count())
                .isPresent();
        boolean flattered = plant.electrolyserMw() > 0
                || plant.features().contains(Feature.BATTERY)
                || plant.grid().exportLimitMw()
                        < plant.generators().stream()
                                .mapToDouble(Generator::capacityMw)
                                .sum();
        return plant.generators().stream()
                .filter(own -> smooth && flattered && own.series() == Series.WIND && own.capacityMw() > 0)
                .toList();
    }

    /** The size is the gap to a typical farm of the same mean, in the power that fits an electrolyser or a line. */
    Optional<String> warning() {
        List<Generator> farms = onFleet();
        if (farms.isEmpty()) {
            return Optional.empty();
        }
        Plant plant = totals.model().plant();
        double mw = farms.stream().mapToDouble(Generator::capacityMw).sum();
        OutputSample fleet = sample(Extras.fleet(Series.WIND)).orElseThrow();
        double[] farm = TypicalSite.wind(fleet.output() / fleet.count());
        DoubleFunction<String> gap = limitMw -> Words.percent(Math.max(
                0,
                Math.rint(200
                                * (fleet.meanOf(value -> Math.min(value, limitMw / mw))
                                                / Arrays.stream(farm)
                                                        .map(value -> Math.min(value, limitMw / mw))
                                                        .average()
                                                        .orElseThrow()
                                        - 1))
                        / 200));
        double lineMw = plant.grid().exportLimitMw();
        String size = plant.electrolyserMw() > 0
                ? "It likely gives the electrolyser about " + gap.apply(plant.electrolyserMw())
                        + " more of its power than a single farm could"
                : lineMw > 0 && lineMw < mw
                        ? "It likely puts about " + gap.apply(lineMw)
                                + " more through the line than a single farm could"
                        : "It has about half of a single farm's still hours, which misstates what a store must do";
        return Optional.of("The wind is as smooth as a whole fleet's, and is taken for a site. " + size
                + (plant.contracts(Contract.Offtake.class).isEmpty()
                        ? ""
                        : ", and about half of the contract's true shortfall")
                + ". Give " + farms.get(0).key() + ".site its own history, or typical: true.");
    }
}
