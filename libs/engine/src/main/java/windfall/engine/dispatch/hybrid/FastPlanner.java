package windfall.engine.dispatch.hybrid;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import windfall.engine.dispatch.stores.Flows;
import windfall.engine.dispatch.stores.StoreYear;

/** Plans a year with the whole of it known, or window by window. */
public final class FastPlanner {
    /** What a stored MWh has been worth lately fades over about this many hours. */
    private static final double MEMORY_HOURS = 700;

    private FastPlanner() {}

    /**
     * The result is empty if it finds no way to meet the firm draws, although the linear programme still may.
     *
     * @param foresightHours empty for the whole year
     */
    public static Optional<Flows> plan(StoreYear year, OptionalInt foresightHours) {
        return plan(new YearHours(year), foresightHours);
    }

    static Optional<Flows> plan(YearHours all, OptionalInt foresightHours) {
        int hours = all.year.hours();
        return foresightHours.orElse(hours) >= hours
                ? Rounds.plan(all.whole()).map(Rounds.Plan::flows)
                : rolling(all, foresightHours.getAsInt());
    }

    /** It keeps the first half of each window's plan. A tank with firm draws begins the year half full, and every other store empty. */
    private static Optional<Flows> rolling(YearHours all, int horizon) {
        StoreYear year = all.year;
        Flows flows = new Flows(year, year.hours());
        for (int tank = 0; tank < year.stores().size(); tank++) {
            flows.openingMwh[tank] = year.stores().get(tank).hasFirmDraws()
                    ? (float) year.stores().get(tank).tankMwh() / 2
                    : 0;
        }
        double[] unknown = DoubleStream.generate(() -> Double.NaN)
                .limit(flows.openingMwh.length)
                .toArray();
        Window.Past past = new Window.Past(flows.openingMwh, flows.openingMwh, unknown, 0, 0, 0);
        double[] balancingValue = unknown;
        for (int from = 0, planned = 0, kept; from < year.hours(); from += kept) {
            Window window = new Window(all, from, Math.min(horizon, year.hours() - from), Optional.of(past));
            Optional<Rounds.Plan> plan = Rounds.plan(window);
            if (plan.isPresent()) {
                flows.adopt(plan.get().flows(), from, window.hours);
                balancingValue = plan.get().balancingValue();
                planned = from + window.hours;
            } else if (planned == from) {
                return Optional.empty();
            }
            // Where no new plan is found, the rest of the last one still holds.
            kept = plan.isEmpty() || window.hoursBeyond() == 0 ? planned - from : Math.max(1, horizon / 2);
            past = after(window, flows, kept, balancingValue);
        }
        return Optional.of(flows);
    }

    private static Window.Past after(Window window, Flows flows, int kept, double[] balancingValue) {
        StoreYear year = window.year;
        Window.Past past = window.past.orElseThrow();

        double[] levels = past.levelMwh().clone();
        double delivered = past.deliveredMwh();
        double inPeriod = past.periodImportsMwh();
        double inYear = past.yearImportsMwh();
        int tanks = year.stores().size();
        for (int hour = window.from; hour < window.from + kept; hour++) {
            int now = hour;
            delivered += flows.direct[hour];
            for (int tank = 0; tank < tanks; tank++) {
                levels[tank] += flows.tankGain(year.stores().get(tank), tank, hour);
                delivered += flows.drawn[tank][hour];
            }
            levels[tanks] += year.battery()
                    .map(battery -> flows.batteryGain(battery, now))
                    .orElse(0.0);
            delivered = year.buyer()
                            .filter(buyer -> buyer.settled().end(now, year.hours()) > now + 1)
                            .isPresent()
                    ? delivered
                    : 0;
            if (year.matching().isPresent()) {
                StoreYear.Tests tests = year.matching().get();
                double imports = netImports(year, flows, hour);
                inYear += imports;
                inPeriod = tests.period().end(hour, year.hours()) > hour + 1
                        ? inPeriod + (window.all.price[hour] > (float) tests.cheapPrice() ? imports : 0)
                        : 0;
            }
        }
        double[] typical = new double[levels.length];
        double weight = Math.min(1, kept / Math.min(MEMORY_HOURS, window.from + kept));
        Arrays.setAll(
                typical,
                i -> window.from == 0
                        ? balancingValue[i]
                        : (1 - weight) * past.typicalValue()[i] + weight * balancingValue[i]);
        return new Window.Past(levels, past.yearStartMwh(), typical, delivered, inPeriod, inYear);
    }

    private static double netImports(StoreYear year, Flows flows, int hour) {
        double sum = flows.imported[hour]
                - flows.dischargedToLine[hour]
                - (flows.made[hour] > 0 ? flows.nonRenewable[hour] * flows.load[hour] / flows.made[hour] : 0);
        for (int i = 0; i < flows.exported.length; i++) {
            sum -= flows.exported[i][hour]
                    * (1 - year.supply().sources().get(i).sale().fixedShare());
        }
        for (float[] fuelCell : flows.fuelCell) {
            sum -= fuelCell[hour];
        }
        return sum;
    }
}
