package windfall.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import windfall.engine.dispatch.RunningPlant;
import windfall.engine.finance.CashFlows;
import windfall.engine.finance.Financing;
import windfall.engine.finance.OperatingRecord;
import windfall.engine.finance.Timeline;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.ledger.YearSummary;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Electrolyser;
import windfall.engine.plant.Plant;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathGroup;

/**
 * Plants that differ at most in their price of hydrogen, on a group of paths, as they go through the years. Their
 * slots follow each other, so that one pass through the accounts values them all.
 */
final class Lifetime {
    final RunningPlant running;

    private final ProjectModel model;
    private final PathGroup group;
    private final OperatingRecord record;

    /** These are by plant, and summed over the paths and the years so far. */
    private final double[] kg;

    private final double[] presentKg;
    private final double[] presentMarginBeforeSales;

    private long foreseenYears;

    /** The record may be one that an earlier group has used, since every year of it is written anew. */
    Lifetime(ProjectModel model, ByPath<Plant> plant, PathGroup group, OperatingRecord record) {
        this.model = model;
        this.group = group;
        this.record = record;
        running = RunningPlant.fresh(plant, record.slots());
        int plants = record.slots() / group.slots();
        kg = new double[plants];
        presentKg = new double[plants];
        presentMarginBeforeSales = new double[plants];
    }

    Lifetime(ProjectModel model, ByPath<Plant> plant, PathGroup group) {
        this(model, plant, group, OperatingRecord.blank(plant.written(), model.years(), group.slots()));
    }

    static Lifetime of(Cell cell, ByPath<ProjectModel> models, PathGroup group) {
        return new Lifetime(models.written(), models.map(own -> own.plant(cell)), group);
    }

    static Lifetime withoutHydrogen(ByPath<ProjectModel> models, PathGroup group) {
        return new Lifetime(models.written(), models.map(own -> own.written().withoutHydrogen()), group);
    }

    /** Closes a year of a single plant. */
    void close(int year, Ledger ledger) {
        foreseenYears += Math.round(group.sum(ledger.of(Measure.FORESEEN_YEARS), 0));
        close(year, YearSummary.of(ledger));
    }

    void close(int year, YearSummary summary) {
        Timeline timeline = model.timeline();
        System.arraycopy(summary.margin(), 0, record.margin()[year], 0, record.slots());
        running.stacks().ifPresent(stacks -> stacks.wear(year, summary.consumedMwh(), record.stacksWornOut()[year]));
        for (int plant = 0; plant < kg.length; plant++) {
            double made = group.sum(summary.madeKg(), plant * group.slots());
            kg[plant] += made;
            presentKg[plant] += made * timeline.discount(year);
            presentMarginBeforeSales[plant] += group.sum(summary.marginBeforeSales(), plant * group.slots())
                    * timeline.marginFactor(year)
                    * timeline.discount(year);
        }
    }

    /** Values the first plant's life, and shows each year's accounts to the reader. The NPVs are by path. */
    double[] npvs(Financing financing, ObjIntConsumer<CashFlows.Accounts> reader) {
        return group.byPath(
                CashFlows.value(financing, running.plants(), record, reader).npv(), 0);
    }

    List<double[]> npvsOfEachPlant() {
        double[] npv =
                CashFlows.value(model.financing(), running.plants(), record).npv();
        return IntStream.range(0, kg.length)
                .mapToObj(plant -> group.byPath(npv, plant * group.slots()))
                .toList();
    }

    double[] npvs() {
        return npvs(model.financing(), (accounts, year) -> {});
    }

    /**
     * Values each plant's life, with the electrolyser's first capex times a factor. Making the hydrogen costs the
     * hydrogen plant's own costs, and what the margin before its sales falls short of the margin without it.
     */
    List<CellSum> sums(Lifetime withoutHydrogen, double capexFactor) {
        ByPath<Plant> plant = capexFactor == 1
                ? running.plants()
                : running.plants()
                        .map(drawn -> drawn.with(Electrolyser.class, own -> own.withFirstCapexTimes(capexFactor)));
        CashFlows.PresentValues values = CashFlows.value(model.financing(), plant, record);
        List<CellSum> sums = new ArrayList<>();
        for (int i = 0, offset = 0; i < kg.length; i++, offset += group.slots()) {
            sums.add(new CellSum(
                    model.sampling().moments(group.byPath(values.npv(), offset), group),
                    kg[i],
                    presentKg[i],
                    group.sum(values.hydrogenPlantCost(), offset)
                            + (withoutHydrogen.presentMarginBeforeSales[0] - presentMarginBeforeSales[i]),
                    foreseenYears));
        }
        return sums;
    }
}
