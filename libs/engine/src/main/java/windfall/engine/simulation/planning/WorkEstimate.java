package windfall.engine.simulation.planning;

import java.util.EnumSet;
import java.util.Set;
import org.apache.commons.math3.util.FastMath;
import windfall.engine.markets.PathRequest;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.SweepGrid;
import windfall.engine.plant.Contract;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Plant;
import windfall.engine.plant.Policy;
import windfall.engine.series.Calendar;
import windfall.engine.series.PathGroup;

/** What work takes, in seconds of one current core. The figures are fixed, and never measured at run time. */
record WorkEstimate(ProjectModel model, int capexFactors) {

    /** The features of a plant whose steps the planner can solve by merit order. */
    private static final Set<Feature> PLAIN = EnumSet.complementOf(EnumSet.of(
            Feature.CURTAILMENT,
            Feature.POWER_SALE,
            Feature.NETWORK_FEE,
            Feature.PART_LOAD,
            Feature.NON_RENEWABLE_PRICE,
            Feature.POWER_CREDIT,
            Feature.MATCHING));

    /** For one step and one link: by merit order, by the simplex method, and by the linear programme. */
    private static final double BUS_NANOS = 90;

    private static final double SIMPLEX_NANOS = 650;
    private static final double PROGRAMME_NANOS = 45_000;

    /** For looking ahead to the starts of one step, and choosing its mode. */
    private static final double STARTS_NANOS = 700;

    /** For one window of limited foresight and one link, beside its steps. */
    private static final double WINDOW_NANOS = 12_000;

    /** For making a year of one path in plain doubles, and for each year of compiling a plant with its drawn inputs. */
    private static final double PATH_NANOS = 100_000;

    private static final double COMPILE_NANOS = 1_500;

    /** What the design takes beside a planned life: the life without hydrogen, and any linear programmes. */
    double besideDesign() {
        Plant plant = model.written();
        double alone = plant.plansAhead() && plant.electrolyserMw() > 0 ? life(plant.withoutHydrogen()) : 0;
        return alone + programmes();
    }

    /** One cell's linear programmes. Their time grows faster than their links, and a market without risk often repeats its years. */
    private double programmes() {
        int links = links(model.written());
        int years = model.market().storesOneHour() ? 1 : model.years();
        return Routing.solvesProgrammes(model)
                ? 1e-9 * PROGRAMME_NANOS * links * Math.sqrt(links) * Calendar.COMMON_YEAR_HOURS * years
                : 0;
    }

    /** The lives that the first paths have beside the design's: one for each risk but the last, and with stores one without each asset. */
    double extras() {
        Plant plant = model.plant();
        int risks = model.sampling().paths() == 1
                ? 0
                : 2 + model.uncertainty().inputs().size();
        return risks * group(0, 1)
                + (plant.plansAhead()
                        ? plant.parts().values().stream()
                                .mapToDouble(part -> life(plant.without(part)))
                                .sum()
                        : 0);
    }

    /** Making a project and its companions ready to run. An outlook's first batch also finds each year's shape. */
    double preparing(int companions, boolean first) {
        boolean constant = model.market().source() instanceof PathRequest.Constant;
        return (1 + companions) * (constant ? 0.006 : 0.04)
                + (first && model.market().hasShapeRisk() ? 0.02 * model.years() : 0);
    }

    /** The merit order's figures are those of its loops on the simplest paths. A batch takes about this much longer. */
    double besideTheLoops() {
        return model.written().plansAhead() ? 1 : Routing.width(model) == PathGroup.Width.WIDE ? 1.6 : 3;
    }

    /** Compiling the plants of one wide group, where inputs are drawn. The aggregator does it again under a sculpted loan. */
    double compiling() {
        int inputs = model.uncertainty().inputs().size();
        return 1e-9 * COMPILE_NANOS * Math.min(1, inputs) * (4 + inputs) * model.years() * PathGroup.WIDE_SLOTS;
    }

    /** One wide group or one single path, with this many of the sweep's sizes and this many cells of the design's own size. */
    double group(int sizes, int others) {
        SweepGrid grid = model.sweep().slice(0, sizes);
        return !model.written().plansAhead()
                ? byMeritOrder(grid, others)
                : grid.cells() * programmes()
                        + (grid.cells() + others) * life(model.written())
                        + 1e-9 * PATH_NANOS * model.years();
    }

    /** The same for a companion, whose paths are made already, or whose days at least are drawn. */
    double beside(ProjectModel leader, int cells) {
        double saved = model.written().plansAhead() ? 0 : model.market().equals(leader.market()) ? 0.8 : 0.3;
        return group(0, cells) - saved * group(0, 0);
    }

    /** The tanks, and each other part that links the hours. */
    private static int links(Plant plant) {
        return plant.stores().size()
                + (int) plant.features().stream()
                        .filter(own -> own.linksHours() && own != Feature.HYDROGEN_STORE && own != Feature.STARTS)
                        .count();
    }

    /** One path's life by the fast dispatcher. Coupled links take some rounds, a curve takes a second plan, and windows overlap by half. */
    private double life(Plant plant) {
        int links = links(plant);
        boolean curved =
                plant.electrolyser().filter(own -> !own.curve().linear()).isPresent();
        double passes = (links > 1
                        ? 1.5 * links * Math.max(1, plant.stores().size() / 2.0)
                        : Math.max(links, plant.plansAhead() ? 0.5 : 0))
                * (curved ? 3 : 1);
        boolean plain = PLAIN.containsAll(plant.features())
                && !(plant.features().contains(Feature.OFFTAKE_CONTRACT)
                        && plant.stores().stream()
                                .anyMatch(tank -> tank.fuelCell().capacity() > 0));
        double perStep = plain
                ? BUS_NANOS
                : SIMPLEX_NANOS
                        * Math.max(1, links / 3.0)
                        * FastMath.pow(Math.max(1, plant.stores().size() / 2.0), 2.3);
        int horizon = plant.policy().foresightHours().orElse(Integer.MAX_VALUE);
        double nanos = horizon >= Calendar.COMMON_YEAR_HOURS
                ? perStep
                : (horizon * perStep + WINDOW_NANOS) / Math.max(1, horizon / 2);
        double starts = plant.features().contains(Feature.STARTS) ? STARTS_NANOS : 0;
        return 1e-9 * (Math.max(20, passes * nanos) + starts) * Calendar.COMMON_YEAR_HOURS * model.years();
    }

    private double byMeritOrder(SweepGrid grid, int others) {
        boolean wide = Routing.width(model) == PathGroup.Width.WIDE;
        boolean binned = Routing.binned(model, grid);
        double nanosPerHour =
                (wide ? 1 : 10) + (binned ? 1 : 0) + passes(grid, binned, others) * (wide ? nanosPerVectorPass() : 5);
        double nanosPerYear = nanosPerHour * (model.market().storesOneHour() ? 1 : Calendar.COMMON_YEAR_HOURS)
                + (binned ? 12 : 60)
                        * (grid.cells() * (1 + 0.5 * capexFactors) + others)
                        * (model.uncertainty().inputs().isEmpty() ? 1 : 3);
        // Drawn inputs give each cell a plant of its own on each path.
        nanosPerYear +=
                binned || model.uncertainty().inputs().isEmpty() ? 0 : grid.cells() * (400 + 4000.0 / model.years());
        return 1e-9 * nanosPerYear * model.years() * (wide ? PathGroup.WIDE_SLOTS : 1);
    }

    /** How often an hour is gone through. A yearly rule searches once for each size. */
    private double passes(SweepGrid grid, boolean binned, int others) {
        Policy policy = model.written().policy();
        if (policy.byMargin()) {
            return (binned ? 0 : grid.cells()) + others;
        }
        int lowestCost = 8;
        return (policy.rule() instanceof Policy.FixedHours ? 34 : lowestCost)
                * (grid.sizes().size() + 2);
    }

    private double nanosPerVectorPass() {
        Plant plant = model.written();
        boolean onePrice = plant.contracts(Contract.HydrogenSale.class).stream()
                .allMatch(sale -> sale.nonRenewablePricePerKg().isEmpty());
        return (!linear() ? 1.5 : onePrice ? 0.12 : 0.4)
                + (plant.features().contains(Feature.SEVERAL_GENERATORS) ? 0.5 : 0);
    }

    private boolean linear() {
        return model.written().electrolyser().map(own -> own.curve().linear()).orElse(true);
    }
}
