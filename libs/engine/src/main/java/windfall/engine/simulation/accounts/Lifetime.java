package windfall.engine.simulation.accounts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.finance.CashFlows;
import windfall.engine.finance.Loan;
import windfall.engine.finance.OperatingRecord;
import windfall.engine.finance.Timeline;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.ledger.YearSummary;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Plant;
import windfall.engine.plant.PlantCosts;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.wire.CellSum;
import windfall.engine.simulation.wire.OperatedLife;
import windfall.engine.simulation.wire.Role;

/**
 * Plants that differ at most in their price of hydrogen, on a group of paths, as they go through the years. Their
 * slots follow each other, so that one pass through the accounts values them all.
 */
public final class Lifetime {
    public final Role role;
    public final RunningPlant running;
    final PathGroup group;

    private final ProjectModel model;
    private final OperatedLife lived;

    /** The record may be one that an earlier group has used, since every year of it is written anew. */
    public Lifetime(Role role, ByPath<ProjectModel> models, PathGroup group, Function<Plant, OperatingRecord> record) {
        this(
                role,
                models,
                group,
                models.map(role::plant),
                plant -> OperatedLife.blank(role, record.apply(plant), group));
    }

    public Lifetime(Role role, ByPath<ProjectModel> models, PathGroup group) {
        this(
                role,
                models,
                group,
                plant -> OperatingRecord.blank(plant, models.written().years(), group.slots()));
    }

    /** A life that a worker has run, and that is only to be valued. */
    public Lifetime(OperatedLife lived, ByPath<ProjectModel> models, PathGroup group) {
        this(lived.role(), models, group, models.map(lived.role()::plant), plant -> lived);
    }

    private Lifetime(
            Role role,
            ByPath<ProjectModel> models,
            PathGroup group,
            ByPath<Plant> plants,
            Function<Plant, OperatedLife> state) {
        this.role = role;
        this.group = group;
        model = models.written();
        lived = state.apply(plants.written());
        running = RunningPlant.fresh(plants, lived.record().slots());
    }

    OperatedLife operated() {
        return lived;
    }

    int plants() {
        return lived.kg().length;
    }

    /** Closes a year of a single plant. */
    public void close(int year, Ledger ledger) {
        lived.foreseenYears()[0] += group.sum(ledger.of(Measure.FORESEEN_YEARS), 0);
        close(year, YearSummary.of(ledger));
    }

    public void close(int year, YearSummary summary) {
        Timeline timeline = model.timeline();
        OperatingRecord record = lived.record();
        record.write(year, summary);
        running.stacks().ifPresent(stacks -> stacks.wear(year, summary.consumedMwh(), record.stacksWornOut()[year]));
        for (int plant = 0; plant < plants(); plant++) {
            double made = group.sum(summary.madeKg(), plant * group.slots());
            lived.kg()[plant] += made;
            lived.presentKg()[plant] += made * timeline.discount(year);
            lived.presentMarginBeforeSales()[plant] += group.sum(summary.marginBeforeSales(), plant * group.slots())
                    * timeline.marginFactor(year)
                    * timeline.discount(year);
        }
    }

    /** The plant of each slot, with the electrolyser's first capex times a factor. */
    private ByPath<Plant> built(double capexFactor) {
        return capexFactor == 1
                ? running.plants()
                : running.plants()
                        .map(drawn -> drawn.with(Electrolyser.class, own -> own.withFirstCapexTimes(capexFactor)));
    }

    /** The first investment as it is written, which is the one that a lender knows. */
    double investment(double capexFactor) {
        return new PlantCosts(built(capexFactor).written()).investment();
    }

    CashFlows.BeforeDebt beforeDebt(double capexFactor) {
        return CashFlows.beforeDebt(model.financing(), built(capexFactor), lived.record());
    }

    /** Values a single plant's life, and shows each year's accounts to the reader. */
    CashFlows.PresentValues value(Loan loan, ObjIntConsumer<CashFlows.Accounts> reader) {
        return CashFlows.value(model.financing(), running.plants(), lived.record(), List.of(loan), reader);
    }

    /** The NPVs by plant, and then by path. */
    List<double[]> npvsOfEachPlant(Loans loans) {
        double[] npv = CashFlows.value(model.financing(), running.plants(), lived.record(), loans.of(this, 1))
                .npv();
        return IntStream.range(0, plants())
                .mapToObj(plant -> group.byPath(npv, plant * group.slots()))
                .toList();
    }

    public double[] npvs(Loans loans) {
        return npvsOfEachPlant(loans).get(0);
    }

    /**
     * Values each plant's life, with the electrolyser's first capex times a factor. Making the hydrogen costs the
     * hydrogen plant's own costs, and what the margin before its sales falls short of the margin without it.
     */
    List<CellSum> sums(Lifetime withoutHydrogen, double capexFactor, Loans loans) {
        CashFlows.PresentValues values =
                CashFlows.value(model.financing(), built(capexFactor), lived.record(), loans.of(this, capexFactor));
        List<CellSum> sums = new ArrayList<>();
        for (int i = 0, offset = 0; i < plants(); i++, offset += group.slots()) {
            sums.add(new CellSum(
                    model.sampling().moments(group.byPath(values.npv(), offset), group),
                    lived.kg()[i],
                    lived.presentKg()[i],
                    group.sum(values.hydrogenPlantCost(), offset)
                            + (withoutHydrogen.lived.presentMarginBeforeSales()[0]
                                    - lived.presentMarginBeforeSales()[i]),
                    Math.round(lived.foreseenYears()[i])));
        }
        return sums;
    }
}
