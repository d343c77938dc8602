package windfall.engine.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.plant.Battery;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Generator;
import windfall.engine.plant.HydrogenStore;
import windfall.engine.plant.LoadCurve;
import windfall.engine.plant.Plant;
import windfall.engine.series.PathYear;
import windfall.engine.series.Period;
import windfall.engine.series.Series;
import windfall.engine.statistics.Sums;

/** Holds a plan's hourly ledger to the rules of the plant, as the manual states them. It shares no code with any dispatcher. */
public final class PlanAudit {
    private static final double KG = 0.03333;
    private static final int[] DAYS = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    private final Plant plant;
    private final PathYear market;
    private final Ledger ledger;
    private final int hours;

    /** What rounding in floats may add to a flow. */
    private final double slack;

    private PlanAudit(Plant plant, Conditions conditions, Ledger ledger) {
        this.plant = plant;
        this.ledger = ledger;
        market = conditions.hours();
        hours = ledger.columns();
        slack = 2e-5
                * (1
                        + plant.electrolyserMw()
                        + plant.generators().stream()
                                .mapToDouble(Generator::capacityMw)
                                .sum());
    }

    /** The plant is in its first year. The result is the margin that the flows earn. */
    public static double margin(Plant plant, Conditions conditions, Ledger hourly) {
        PlanAudit audit = new PlanAudit(plant, conditions, hourly);
        double margin = audit.power()
                + plant.battery().map(audit::battery).orElse(0.0)
                + plant.electrolyser().map(audit::hydrogen).orElse(0.0);
        audit.matching();
        double turnover = StatUtils.sum(hourly.of(Measure.POWER_REVENUE))
                + StatUtils.sum(hourly.of(Measure.HYDROGEN_REVENUE))
                + StatUtils.sum(hourly.of(Measure.SHORTFALL_COST));
        assertThat(StatUtils.sum(hourly.margin()))
                .as("the books")
                .isCloseTo(margin, within(2e-5 * Math.abs(turnover) + 0.01));
        return margin;
    }

    private void each(String rule, IntPredicate holds) {
        assertThat(IntStream.range(0, hours).filter(holds.negate()).limit(3).toArray())
                .as("hours that break: " + rule)
                .isEmpty();
    }

    private double sum(IntToDoubleFunction inHour) {
        return IntStream.range(0, hours).mapToDouble(inHour).sum();
    }

    private double price(int hour) {
        return market.value(Series.PRICE, 0, hour);
    }

    private double power() {
        double[] exported = ledger.of(Measure.EXPORTED_MWH);
        double[] imported = ledger.of(Measure.IMPORTED_MWH);
        double[] supplied = ledger.of(Measure.SUPPLIED_MWH);
        double[] load = ledger.of(Measure.CONSUMED_MWH);
        double[] charged = ledger.of(Measure.CHARGED_MWH);
        for (Ledger.Line line : ledger.lines()) {
            if (line.measure().name().matches(".*_(MWH|KG)")) {
                each(line.measure() + " is not negative", t -> line.values()[t] >= -30 * slack);
            }
        }
        each("the line", t -> exported[t] <= plant.grid().exportLimitMw() + slack);
        each("the import limit", t -> imported[t] <= plant.grid().importLimitMw() + slack);
        each("the balance of power", t -> Math.abs(supplied[t] + imported[t] - load[t] - charged[t]) <= slack);
        double margin = -sum(
                t -> imported[t] * (price(t) + plant.grid().importFeePerMwh().at(0)));
        for (Generator generator : plant.generators()) {
            double[] out = ledger.of(plant.accountOf(generator), Measure.EXPORTED_MWH);
            double[] used = ledger.of(plant.accountOf(generator), Measure.SUPPLIED_MWH);
            IntToDoubleFunction output = t -> output(generator, t);
            double withCurtailed = 1 + generator.output().curtailedShare();
            each(
                    "a generator's output",
                    t -> out[t] <= output.applyAsDouble(t) + slack
                            && out[t] + used[t] <= withCurtailed * output.applyAsDouble(t) + slack);
            Optional<Contract.PowerSale> contract = covering(generator);
            margin += sum(t -> out[t]
                            * contract.filter(own -> price(t) >= 0 || own.paysAtNegativePrices())
                                    .map(own -> price(t)
                                            + own.share() * (own.pricePerMwh().at(0) - price(t)))
                                    .orElse(price(t))
                    - (out[t] + used[t]) * generator.costs().variablePerMwh().at(0)
                    - plant.purchaseOf(generator)
                            .map(bought -> bought.pricePerMwh().at(0) * withCurtailed * output.applyAsDouble(t))
                            .orElse(0.0));
        }
        return margin;
    }

    private double output(Generator generator, int hour) {
        return Math.min(
                generator.output().outputLimitMw(), generator.capacityMw() * market.value(generator.series(), 0, hour));
    }

    private Optional<Contract.PowerSale> covering(Generator generator) {
        return plant.contracts(Contract.PowerSale.class).stream()
                .filter(own -> plant.purchaseOf(generator).isEmpty())
                .findFirst();
    }

    private double battery(Battery battery) {
        double[] in = ledger.of(Measure.CHARGED_MWH);
        double[] toLine = ledger.of(Account.BATTERY, Measure.EXPORTED_MWH);
        double[] toLoad = ledger.of(Account.BATTERY, Measure.SUPPLIED_MWH);
        double[] load = ledger.of(Measure.CONSUMED_MWH);
        double each = Math.sqrt(battery.roundTripEfficiency());
        each("the battery's power", t -> in[t] + toLine[t] + toLoad[t] <= battery.powerMw() + slack);
        double[] used = Sums.minus(
                Sums.plus(ledger.of(Measure.SUPPLIED_MWH), ledger.of(Measure.EXPORTED_MWH)), Sums.plus(toLine, toLoad));
        double[] others = Sums.plus(
                ledger.of(Account.Kind.STORE, Measure.EXPORTED_MWH),
                ledger.of(Account.Kind.RESERVE, Measure.EXPORTED_MWH));
        each("the battery does not feed itself", t -> toLoad[t] <= load[t] + slack);
        each(
                "curtailed power feeds the electrolyser alone",
                t -> used[t]
                                - others[t]
                                - plant.generators().stream()
                                        .mapToDouble(own -> output(own, t))
                                        .sum()
                        <= load[t] - toLoad[t] + slack);
        levels("the battery", battery.capacityMwh(), t -> in[t] * each - (toLine[t] + toLoad[t]) / each);
        return sum(t -> toLine[t] * price(t)
                - (toLine[t] + toLoad[t]) * battery.costs().variablePerMwh().at(0));
    }

    /** Some opening level must keep it within its capacity, and it must end where it began, or with limited foresight no lower. */
    private void levels(String store, double capacity, IntToDoubleFunction gain) {
        double level = 0;
        double lowest = 0;
        double highest = 0;
        for (int t = 0; t < hours; t++) {
            level += gain.applyAsDouble(t);
            lowest = Math.min(lowest, level);
            highest = Math.max(highest, level);
        }
        // The rounding of each hour adds up.
        double rounding = 1e-4 * capacity + 5 * slack * Math.max(1, hours / 720.0);
        assertThat(highest - lowest).as("the range of " + store).isLessThanOrEqualTo(capacity + rounding);
        assertThat(level)
                .as("what %s gains in all", store)
                .isBetween(-rounding, plant.policy().foresightHours().isEmpty() ? rounding : capacity + rounding);
    }

    private double hydrogen(Electrolyser electrolyser) {
        double size = electrolyser.capacityMw();
        double[] load = ledger.of(Measure.CONSUMED_MWH);
        double[] made = ledger.of(Measure.MADE_KG);
        double[] sold = ledger.of(Account.HYDROGEN_SALE, Measure.SOLD_KG);
        double[] other = ledger.of(Measure.NON_RENEWABLE_KG);
        double[] intake = ledger.of(Measure.INTAKE_MWH);
        double[] drawn = ledger.of(Measure.DRAWN_KG);
        double[] delivered = ledger.of(Account.OFFTAKE, Measure.SOLD_KG);
        Contract.HydrogenSale sale =
                plant.contracts(Contract.HydrogenSale.class).get(0);
        LoadCurve curve = electrolyser.curve();
        each(
                "the electrolyser's range",
                t -> load[t] <= size + slack && (load[t] <= slack || load[t] >= curve.minimumShare() * size - slack));
        each(
                "the electrolyser's output",
                t -> Math.abs(made[t] - 1000 * load[t] / curve.ratedKwhPerKg() / curve.use(load[t] / size))
                        <= 30 * slack + (curve.hasPartLoad() ? 1.5 * size / curve.ratedKwhPerKg() : 0));
        each(
                "the balance of hydrogen",
                t -> Math.abs(made[t] + drawn[t] - sold[t] - intake[t] / KG - delivered[t]) <= 30 * slack);
        each("a tank gives to the buyer alone", t -> drawn[t] <= delivered[t] + 30 * slack);
        each("the offtake limit", t -> sold[t] <= sale.limitKgPerHour() + 30 * slack);
        each(
                "under matching, no second price means no unmatched hydrogen",
                t -> sale.nonRenewablePricePerKg().isPresent()
                        || plant.contracts(Contract.Matching.class).isEmpty()
                        || other[t] == 0);
        // On a curve, a plan takes unmatched power to make its hydrogen at the best efficiency.
        double beyondCurve = curve.hasPartLoad() ? 0.25 : 0;
        each(
                "hydrogen with a second price is sold at once",
                t -> sale.nonRenewablePricePerKg().isEmpty()
                        || other[t] <= sold[t] + 30 * slack + beyondCurve * made[t]);
        double margin = sum(t -> (sold[t] - other[t]) * sale.pricePerKg().at(0)
                + other[t]
                        * sale.nonRenewablePricePerKg()
                                .orElse(sale.pricePerKg())
                                .at(0)
                - made[t] * electrolyser.costs().variablePerKg().at(0));
        for (Contract.Offtake contract : plant.contracts(Contract.Offtake.class)) {
            for (int[] period : periods(contract.settled())) {
                double kg = StatUtils.sum(delivered, period[0], period[1] - period[0]);
                double most = contract.kgPerHour() * (period[1] - period[0]);
                assertThat(kg)
                        .as("what the buyer takes from hour %d", period[0])
                        .isLessThanOrEqualTo(most * (1 + 2e-5) + 30 * slack);
                margin += kg * contract.pricePerKg().at(0)
                        - (most - kg) * contract.shortfallCostPerKg().at(0);
            }
        }
        return margin + plant.stores().stream().mapToDouble(this::tank).sum();
    }

    private double tank(HydrogenStore store) {
        Account account = new Account(Account.Kind.STORE, store.name());
        double[] intake = ledger.of(account, Measure.INTAKE_MWH);
        double[] power = ledger.of(account, Measure.EXPORTED_MWH);
        double[] drawn = ledger.of(account, Measure.DRAWN_KG);
        double withheld = plant.reservesOf(store).stream()
                .mapToDouble(own -> own.share() * store.fuelCell().capacity())
                .sum();
        double called = plant.reservesOf(store).stream()
                .mapToDouble(own ->
                        own.share() * own.activationShare() * store.fuelCell().capacity())
                .sum();
        IntToDoubleFunction orders = t -> plant.deliveriesOf(store).stream()
                .mapToDouble(own -> isDue(own.order(), t) ? own.order().kg() : 0)
                .sum();
        each(
                "a compressor",
                t -> intake[t] * store.compressor().efficiency()
                        <= store.compressor().capacity() + slack);
        each("a fuel cell", t -> power[t] <= store.fuelCell().capacity() - withheld + slack);
        levels(
                store.name(),
                store.tank().capacity(),
                t -> intake[t] * store.compressor().efficiency()
                        - ((power[t] + called) / store.fuelCell().efficiency()
                                        + (drawn[t] + orders.applyAsDouble(t)) * KG)
                                / store.tank().efficiency());
        return sum(t -> power[t] * price(t))
                + plant.deliveriesOf(store).stream()
                        .mapToDouble(own ->
                                own.pricePerKg().at(0) * own.order().kg() * sum(t -> isDue(own.order(), t) ? 1 : 0))
                        .sum();
    }

    private boolean isDue(Contract.Delivery.Order order, int hour) {
        int since = hour - order.firstHour();
        return since == 0
                || (since > 0 && since % order.everyHours() == 0 && 2 * (hours - since) >= order.everyHours());
    }

    private List<int[]> periods(Period period) {
        List<int[]> periods = new ArrayList<>();
        for (int from = 0, month = 0; from < hours; month++) {
            int length = period == Period.HOUR
                    ? 1
                    : period == Period.DAY
                            ? 24
                            : period == Period.YEAR
                                    ? hours
                                    : 24 * (DAYS[month] + (month == 1 && hours == 8784 ? 1 : 0));
            periods.add(new int[] {from, Math.min(hours, from + length)});
            from += length;
        }
        return periods;
    }

    /** With a second price of hydrogen and no matching, exports make up for no imports. */
    private void matching() {
        Optional<Contract.Matching> given =
                plant.contracts(Contract.Matching.class).stream().findFirst();
        if (given.isEmpty()
                && plant.contracts(Contract.HydrogenSale.class).stream()
                        .noneMatch(sale -> sale.nonRenewablePricePerKg().isPresent())) {
            return;
        }
        double[] net = Sums.minus(
                ledger.of(Measure.IMPORTED_MWH),
                Sums.minus(ledger.of(Measure.EXPORTED_MWH), ledger.of(Account.Kind.RESERVE, Measure.EXPORTED_MWH)));
        for (Generator generator : plant.generators()) {
            net = Sums.plus(
                    net,
                    Sums.times(
                            ledger.of(plant.accountOf(generator), Measure.EXPORTED_MWH),
                            covering(generator).map(Contract.PowerSale::share).orElse(0.0)));
        }
        net = given.isPresent() ? net : ledger.of(Measure.IMPORTED_MWH);
        double[] made = ledger.of(Measure.MADE_KG);
        double[] load = ledger.of(Measure.CONSUMED_MWH);
        double[] other = ledger.of(Measure.NON_RENEWABLE_KG);
        double[] unmatched = IntStream.range(0, hours)
                .mapToDouble(t -> made[t] > 0 ? load[t] * other[t] / made[t] : 0)
                .toArray();
        double[] excess = Sums.minus(net, unmatched);
        double cheap = given.flatMap(Contract.Matching::cheapPricePerMwh)
                .map(price -> price.at(0))
                .orElse(Double.NEGATIVE_INFINITY);
        assertThat(StatUtils.sum(excess)).as("the year's test").isLessThanOrEqualTo(slack * (10 + hours / 20.0));
        for (int[] period : periods(given.map(own -> own.periods().get(0)).orElse(Period.HOUR))) {
            int length = period[1] - period[0];
            assertThat(IntStream.range(period[0], period[1])
                            .filter(t -> price(t) > cheap)
                            .mapToDouble(t -> excess[t])
                            .sum())
                    .as("the test from hour %d", period[0])
                    .isLessThanOrEqualTo(slack * (2 + length / 20.0));
            given.map(Contract.Matching::maxKgCo2PerKg)
                    .orElse(OptionalDouble.empty())
                    .ifPresent(limit -> assertThat(
                                    1000 * plant.grid().co2TPerMwh() * StatUtils.sum(unmatched, period[0], length))
                            .as("the emissions from hour %d", period[0])
                            .isLessThanOrEqualTo(
                                    limit * StatUtils.sum(made, period[0], length) * (1 + 1e-4) + 1000 * slack));
        }
    }
}
