package windfall.engine.dispatch.stores;

import static windfall.engine.dispatch.stores.Columns.BLOCK;
import static windfall.engine.dispatch.stores.Columns.ZERO;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.dispatch.Generation;
import windfall.engine.dispatch.Intake;
import windfall.engine.dispatch.programme.Flow;
import windfall.engine.dispatch.programme.Link;
import windfall.engine.dispatch.programme.Plan;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.Statement;

/**
 * A plan's flows as the sums that the books need, over the whole year or for each step. The electrolyser is taken to use the generators'
 * power first. A battery's charge counts as the electrolyser's by the share of the year's discharge that goes to it, and the rest as traded.
 */
final class PlanSums {

    /** What is summed. Quantities are MWh. */
    enum Of {
        /** By generator: the figures of its {@link Generation}, of the plant's {@link Intake} and of the battery's {@link Trade}. */
        PRODUCED,
        CLIPPED,
        OFFERED,
        OFFERED_REVENUE,
        SOLO,
        SOLO_REVENUE,
        SPARE,
        DIVERTED,
        FORGONE,
        REFILLED,
        REFILL_REVENUE,
        RESOLD,
        RESOLD_VALUE,
        /** Of the plant. */
        IMPORTED,
        IMPORT_COST,
        TRADED_IMPORTS,
        TRADED_COST,
        LOAD,
        STANDBY,
        STARTS,
        MADE,
        NON_RENEWABLE,
        SOLD,
        DIRECT,
        /** By link. */
        TAKEN_IN,
        TO_LINE,
        LINE_REVENUE,
        TO_BUS,
        LEVEL
    }

    final Statement statement;
    private final Plan plan;
    private final Columns columns;
    private final PlantYear year;
    private final int width;
    private final Map<Of, double[][]> sums = new EnumMap<>(Of.class);
    private final double[] levels;
    private int first;

    /** Of the battery's year: the share of its charge that is imported, the share of its discharge that is exported, and what that earns for each MWh of charge. */
    private double importedShare;

    private double exportedShare;
    private double earnedPerCharge;

    private PlanSums(Statement statement, Plan plan, Columns columns, int width) {
        this.statement = statement;
        this.plan = plan;
        this.columns = columns;
        this.width = width;
        year = statement.year();
        levels = plan.openingMwh().clone();
    }

    static PlanSums ofYear(Statement statement, Plan plan, Columns columns) {
        return new PlanSums(statement, plan, columns, 1).summed();
    }

    static PlanSums ofEachStep(Statement statement, Plan plan, Columns columns) {
        return new PlanSums(statement, plan, columns, statement.programme().steps()).summed();
    }

    /** How many columns each sum has. */
    int width() {
        return width;
    }

    /** A sum by column. Those of the plant have the place 0. */
    double[] of(Of what, int place) {
        double[][] byPlace = sums.computeIfAbsent(
                what, own -> new double[1 + year.supply().sources().size() + levels.length][]);
        if (byPlace[place] == null) {
            byPlace[place] = new double[width];
        }
        return byPlace[place];
    }

    private PlanSums summed() {
        statement.battery().ifPresent(battery -> {
            eachBlock(
                    () -> addStore(battery.link(), battery.charged(), flow(battery.toLine()), flow(battery.toLoad())));
            findShares(battery);
        });
        eachBlock(() -> {
            float[] line = columns.of(statement.mostExportedMw());
            line = columns.minus(line, flow(statement.battery().map(Statement.BatteryFlows::toLine)));
            for (Statement.TankFlows tank : statement.tanks()) {
                addStore(tank.link(), tank.intake(), flow(tank.fuelCell()), flow(tank.drawn()));
                line = columns.minus(line, flow(tank.fuelCell()));
            }
            addPower(columns.max(line, ZERO));
            statement.sold().ifPresent(this::addHydrogen);
        });
        return this;
    }

    private void eachBlock(Runnable block) {
        for (first = 0; first < year.market().steps(); first += BLOCK) {
            columns.begin(first, year.market().steps());
            block.run();
        }
    }

    private float[] flow(Flow flow) {
        return columns.of(plan.of(flow));
    }

    private float[] flow(Optional<Flow> flow) {
        return flow.isPresent() ? flow(flow.get()) : ZERO;
    }

    private void add(Of what, int place, float[] mw) {
        double[] into = of(what, place);
        if (width == 1) {
            into[0] += year.market().stepHours() * columns.sum(mw);
        }
        for (int step = 0; width > 1 && step < columns.steps(); step++) {
            into[first + step] += year.market().stepHours() * mw[step];
        }
    }

    private void addStore(Link.Store store, Flow in, float[] toLine, float[] toBus) {
        int link = statement.programme().indexOf(store);
        add(Of.TAKEN_IN, link, flow(in));
        add(Of.TO_LINE, link, toLine);
        add(Of.LINE_REVENUE, link, columns.times(toLine, columns.of(year.price(), 0)));
        add(Of.TO_BUS, link, toBus);
        float[] gain = columns.minus(
                new Valuer(statement.programme(), columns).inflow(store, plan.mw()), columns.of(store.drainMw(), 0));
        float[] level = columns.next();
        double mwh = levels[link];
        double capacity = store.capacityMwh();
        double hours = year.market().stepHours();
        for (int step = 0; step < columns.steps(); step++) {
            mwh += hours * gain[step];
            // Over a year, the rounding of floats adds up to some Wh.
            level[step] = (float) (mwh < 0 ? 0 : mwh > capacity ? capacity : mwh);
        }
        levels[link] = mwh;
        add(Of.LEVEL, link, level);
    }

    private void findShares(Statement.BatteryFlows battery) {
        int link = statement.programme().indexOf(battery.link());
        PlantYear.Battery own = year.battery().orElseThrow();
        double toLine = StatUtils.sum(of(Of.TO_LINE, link));
        double charged = StatUtils.sum(of(Of.TAKEN_IN, link));
        exportedShare = toLine > 0 ? toLine / (toLine + StatUtils.sum(of(Of.TO_BUS, link))) : 0;
        earnedPerCharge = toLine > 0
                ? own.efficiency()
                        * own.efficiency()
                        * (StatUtils.sum(of(Of.LINE_REVENUE, link)) / toLine - own.variableCost())
                : 0;
        if (charged > 0 && statement.sold().isPresent() && statement.imported().isPresent()) {
            eachBlock(() -> importedShare += year.market().stepHours()
                    * columns.sum(columns.min(flow(statement.imported()), flow(battery.charged())))
                    / charged);
        }
    }

    private float[] charged() {
        return flow(statement.battery().map(Statement.BatteryFlows::charged));
    }

    private void addPower(float[] line) {
        float[] price = columns.of(year.price(), 0);
        float[] imported = flow(statement.imported());
        float[] importPrice = columns.scaled(price, 1, year.supply().importFeePerMwh());
        float[] chargedImports = imported == ZERO ? ZERO : columns.min(imported, charged());
        float[] traded = columns.times(chargedImports, exportedShare);
        add(Of.IMPORTED, 0, imported);
        add(Of.IMPORT_COST, 0, columns.times(imported, importPrice));
        add(Of.TRADED_IMPORTS, 0, traded);
        add(Of.TRADED_COST, 0, columns.times(traded, importPrice));
        List<GeneratorSteps> generators = GeneratorSteps.of(statement, plan, columns, line);
        for (int place = 0; place < generators.size(); place++) {
            addGenerator(place, generators.get(place));
        }
        if (exportedShare > 0 && statement.sold().isPresent()) {
            addTrade(generators, columns.times(columns.minus(charged(), chargedImports), exportedShare), price);
        }
    }

    private void addGenerator(int place, GeneratorSteps own) {
        add(Of.PRODUCED, place, own.produced());
        add(Of.CLIPPED, place, own.clipped());
        add(Of.OFFERED, place, own.offered());
        add(Of.OFFERED_REVENUE, place, columns.times(own.offered(), own.salePrice()));
        add(Of.SPARE, place, own.spare());
        add(Of.DIVERTED, place, own.diverted());
        add(Of.FORGONE, place, columns.times(own.diverted(), own.salePrice()));
        add(Of.REFILLED, place, own.refilled());
        add(Of.REFILL_REVENUE, place, columns.times(own.refilled(), own.salePrice()));
        add(Of.SOLO, place, own.solo());
        add(Of.SOLO_REVENUE, place, columns.times(own.solo(), own.salePrice()));
    }

    /**
     * Own power that the battery trades costs what it would have earned. Purchased power is worth what the battery would otherwise have
     * paid: nothing for own power that is spilled, the price for own exports and for imports, and beyond those all that it earns.
     */
    private void addTrade(List<GeneratorSteps> generators, float[] traded, float[] price) {
        float[] supplied = ZERO;
        float[] free = ZERO;
        float[] atPrice =
                columns.scaled(flow(statement.imported()), -1, year.supply().importLimitMw());
        for (GeneratorSteps own : generators) {
            supplied = columns.plus(supplied, columns.plus(own.spare(), own.diverted()));
            if (year.supply().mixesOwners() && !own.source().purchased()) {
                free = columns.plus(free, columns.minus(columns.minus(own.produced(), own.offered()), own.spare()));
                atPrice = columns.plus(atPrice, columns.minus(own.offered(), own.diverted()));
            }
        }
        float[] share = columns.share(traded, supplied);
        for (int place = 0; place < generators.size(); place++) {
            GeneratorSteps own = generators.get(place);
            float[] cost = columns.plus(
                    columns.times(own.diverted(), own.salePrice()),
                    own.spare(),
                    own.source().variableCostPerMwh());
            if (own.source().purchased()) {
                float[] resold = columns.times(columns.plus(own.spare(), own.diverted()), share);
                float[] beyond = columns.max(columns.minus(columns.minus(resold, free), atPrice), ZERO);
                add(Of.RESOLD, place, resold);
                add(
                        Of.RESOLD_VALUE,
                        place,
                        columns.plus(
                                columns.times(columns.overlap(free, atPrice, ZERO, resold), price),
                                beyond,
                                earnedPerCharge));
            } else {
                add(Of.TRADED_COST, 0, columns.times(cost, share));
            }
        }
    }

    /** Hydrogen is not renewable by the share of the load that is unmatched or, where no rule tells that apart, imported. */
    private void addHydrogen(Flow sold) {
        float[] load = ZERO;
        for (Statement.Load piece : statement.loads()) {
            load = columns.plus(load, flow(piece.flow()));
        }
        float[] made = columns.plus(flow(sold), flow(statement.direct()));
        for (Statement.TankFlows tank : statement.tanks()) {
            made = columns.plus(made, flow(tank.intake()));
        }
        float[] unmatched = flow(statement.unmatched());
        if (statement.imported().isPresent()
                && statement.unmatched().isEmpty()
                && year.matching().isEmpty()) {
            unmatched = columns.plus(
                    columns.max(columns.minus(flow(statement.imported()), charged()), ZERO),
                    flow(statement.battery().map(Statement.BatteryFlows::toLoad)),
                    importedShare);
        }
        add(Of.LOAD, 0, load);
        add(Of.STANDBY, 0, flow(statement.standby()));
        add(Of.STARTS, 0, columns.times(flow(statement.started()), year.market().stepsPerHour()));
        add(Of.MADE, 0, made);
        add(Of.NON_RENEWABLE, 0, columns.times(made, columns.share(unmatched, load)));
        add(Of.SOLD, 0, flow(sold));
        add(Of.DIRECT, 0, flow(statement.direct()));
    }
}
