package windfall.engine.dispatch.stores;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import windfall.engine.checks.Problem;
import windfall.engine.checks.Words;
import windfall.engine.dispatch.MeritOrder;
import windfall.engine.dispatch.Supply;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.Tank;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.series.Stepwise;

/** Finds where a year's firm draws fail, by filling each tank as fast as it can be filled. */
final class Shortage {

    private Shortage() {}

    /** A battery could bring power to hours that have none, so with one no shortage is certain. */
    static void refuseIfCertain(PlantYear year, int calendarYear) {
        Optional<Problem> certain = year.battery().isPresent() ? Optional.empty() : find(year, calendarYear, false);
        if (certain.isPresent()) {
            throw new Undeliverable(certain.get());
        }
    }

    /**
     * The result is empty if no tank runs short.
     *
     * @param sharing whether each tank gets only the hydrogen that those before it leave; if not, a shortage is certain
     */
    static Optional<Problem> find(PlantYear year, int calendarYear, boolean sharing) {
        double[] supply = new double[year.market().steps()];
        Arrays.fill(supply, year.supply().importLimitMw());
        for (Supply.Source source : year.supply().sources()) {
            Stepwise output =
                    source.outputMw(year.market()).times(1 + source.output().curtailedShare());
            Arrays.setAll(supply, step -> supply[step] + output.at(step));
        }
        PlantYear.Converter electrolyser = year.electrolyser();
        double minimumMw = electrolyser.curve().minimumShare() * electrolyser.capacityMw() * MeritOrder.NEARLY;
        Arrays.setAll(
                supply,
                step -> supply[step] < minimumMw || electrolyser.available().at(step) == 0
                        ? 0
                        : electrolyser.hydrogenMw(Math.min(supply[step], electrolyser.capacityMw())));
        List<Tank> tanks = year.tanks().stream()
                .filter(Tank::hasFirmDraws)
                .sorted(Comparator.comparingDouble(
                        tank -> tank.asset().compressor().capacity()))
                .toList();
        for (Tank tank : tanks) {
            OptionalInt fault = firstFault(year, tank, sharing ? supply : supply.clone());
            if (fault.isPresent()) {
                int hour = fault.getAsInt() / year.market().stepsPerHour();
                return Optional.of(new Problem(
                        "storage[" + tank.asset().name() + "]",
                        String.format(
                                Locale.ROOT,
                                "cannot meet its %s: the tank runs dry in hour %d of %d (%s), with an electrolyser of %s MW. Enlarge the tank, the compressor or the electrolyser, allow imports, or deliver less.",
                                tank.deliveries().isEmpty() ? "reserve" : "deliveries",
                                hour,
                                calendarYear,
                                LocalDate.of(calendarYear, 1, 1).atStartOfDay().plusHours(hour),
                                Words.number(electrolyser.capacityMw()))));
            }
        }
        return Optional.empty();
    }

    /** It starts from a full tank, and then from the level that this left, since a year must end as it began. It takes what it uses out of {@code supply}. */
    private static OptionalInt firstFault(PlantYear year, Tank tank, double[] supply) {
        double capacity = tank.asset().tank().capacity() / year.market().stepHours();
        HydrogenStore.Part compressor = tank.asset().compressor();
        Stepwise draws = tank.firmDrawMw(year.market());
        double level = capacity;
        double possible = Arrays.stream(supply)
                .map(mw -> Math.min(mw * compressor.efficiency(), compressor.capacity()))
                .sum();
        double drawn = 0;
        for (int pass = 0; pass < 2; pass++) {
            for (int step = 0; step < supply.length; step++) {
                double draw = draws.at(step);
                double stored = Math.min(
                        Math.min(supply[step] * compressor.efficiency(), compressor.capacity()),
                        capacity - level + draw);
                level += stored - draw;
                drawn += pass * draw;
                supply[step] -= pass * stored / compressor.efficiency();
                if (level < -1e-7 || drawn > possible + 1e-7) {
                    return OptionalInt.of(step);
                }
            }
        }
        return OptionalInt.empty();
    }
}
