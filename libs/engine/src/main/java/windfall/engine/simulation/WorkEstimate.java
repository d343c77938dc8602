package windfall.engine.simulation;

import windfall.engine.dispatch.stores.FastScheduler;
import windfall.engine.dispatch.stores.Store;
import windfall.engine.dispatch.stores.StoreDispatcher;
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

    /** One cell's linear programmes, were no two years alike. */
    double programmes() {
        return Dispatchers.storeMethod(model) == StoreDispatcher.Method.LINEAR_PROGRAMME
                ? (model.written().policy().chainsInTurn() ? 0.5 : 1.5) * parts() * model.years()
                : 0;
    }

    /** One wide group or one single path, with this many of the sweep's sizes and this many cells of the design's own size. */
    double group(int sizes, int others) {
        SweepGrid grid = model.sweep().slice(0, sizes);
        return !model.written().plansAhead()
                ? byMeritOrder(grid, others)
                : grid.cells() * programmes() + scheduled(grid.cells() + others);
    }

    /** The same for a companion, whose paths are made already, or whose days at least are drawn. */
    double beside(ProjectModel leader, int cells) {
        double saved = model.written().plansAhead() ? 0 : model.market().equals(leader.market()) ? 0.8 : 0.3;
        return group(0, cells) - saved * group(0, 0);
    }

    /** The tanks, and each other part that links the hours. */
    private long parts() {
        Plant plant = model.written();
        return plant.stores().size()
                + plant.features().stream()
                        .filter(own -> own.linksHours() && own != Feature.HYDROGEN_STORE)
                        .count();
    }

    private double scheduled(int cells) {
        Plant plant = model.written();
        if (!plant.policy().chainsInTurn()) {
            // The plant without hydrogen is planned too, where it has a battery.
            return 0.0006
                    * (parts() == 1 ? 1 : 2 * parts())
                    * (linear() ? 1 : 4)
                    * (plant.policy().foresightHours().isEmpty() ? 1 : 6)
                    * model.years()
                    * (cells + (plant.battery().isPresent() ? 0.5 : 0));
        }
        double perStoreYear = plant.policy().foresightHours().isEmpty() ? 0.002 : 0.006;
        return perStoreYear
                * (FastScheduler.hasRivals(Store.of(plant)) ? 5 : 1)
                * plant.stores().size()
                * model.years()
                * cells;
    }

    private double byMeritOrder(SweepGrid grid, int others) {
        boolean wide = Dispatchers.width(model) == PathGroup.Width.WIDE;
        boolean binned = Dispatchers.binned(model, grid);
        double nanosPerHour =
                (wide ? 1 : 10) + (binned ? 1 : 0) + passes(grid, binned, others) * (wide ? nanosPerVectorPass() : 5);
        double nanosPerYear = nanosPerHour
                        * (model.market().source() instanceof PathRequest.Constant ? 1 : Calendar.COMMON_YEAR_HOURS)
                + (binned ? 12 : 60)
                        * (grid.cells() * (1 + 0.5 * capexFactors) + others)
                        * (model.uncertainty().inputs().isEmpty() ? 1 : 3);
        return 1e-9 * nanosPerYear * model.years() * (wide ? PathGroup.WIDE_SLOTS : 1);
    }

    /** How often an hour is gone through. A yearly rule searches once for each size. */
    private double passes(SweepGrid grid, boolean binned, int others) {
        Policy policy = model.written().policy();
        if (policy.byMargin()) {
            return (binned ? 0 : grid.cells()) + others;
        }
        int lowestCost = linear() ? 8 : 22;
        return (policy.rule() instanceof Policy.FixedHours ? 34 : lowestCost)
                * (grid.sizes().size() + 2);
    }

    private double nanosPerVectorPass() {
        Plant plant = model.written();
        boolean onePrice = plant.contracts(Contract.HydrogenSale.class).stream()
                .allMatch(sale -> sale.nonRenewablePricePerKg().isEmpty());
        return (linear() && onePrice ? 0.12 : 0.4) + (plant.features().contains(Feature.SEVERAL_GENERATORS) ? 0.5 : 0);
    }

    private boolean linear() {
        return model.written().electrolyser().map(own -> own.curve().linear()).orElse(true);
    }
}
