package windfall.engine.simulation.folding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import windfall.engine.ledger.Account;
import windfall.engine.ledger.Ledger;
import windfall.engine.ledger.Measure;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.plant.Investment;
import windfall.engine.series.Amount;
import windfall.engine.simulation.planning.BreakEven;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.CellNoise;
import windfall.engine.simulation.wire.CellSum;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.DesignSums;
import windfall.engine.simulation.wire.PathValues;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.simulation.wire.SweptCells;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/** The chunks of one project, added up in the order of their batches. */
public final class Totals {
    /** A scenario keeps the NPVs of about this many paths, which bounds the memory of a run with many. */
    private static final int SCENARIO_PATHS = 50_000;

    private final ProjectModel model;
    private final int capexValues;
    private final List<CellSum> sweep;
    private final List<CellNoise> noise;
    private final Map<Cell, SweptCells.Probe> probes = new LinkedHashMap<>();
    private final List<PathValues> paths = new ArrayList<>();
    private @Nullable DesignSums design;

    public Totals(ProjectModel model) {
        this(model, 1);
    }

    /** Each cell of the sweep is valued at {@code capexValues} levels of the electrolyser's capex. */
    public Totals(ProjectModel model, int capexValues) {
        this.model = model;
        this.capexValues = capexValues;
        sweep = new ArrayList<>(Collections.nCopies(model.sweep().cells() * capexValues, CellSum.NONE));
        noise = new ArrayList<>(Collections.nCopies(model.sweep().cells(), CellNoise.NONE));
    }

    public void add(Chunk chunk) {
        if (chunk instanceof Chunk.OfCells own) {
            add(own.cells());
        } else if (chunk instanceof Chunk.OfDesign own) {
            add(own.cells());
            design = design == null ? own.design() : design.plus(own.design());
            Batch batch = chunk.batch();
            if (batch.subject().equals(Subject.BASE)
                    || (batch.subject() instanceof Subject.Scenario && batch.firstPath() < SCENARIO_PATHS)) {
                paths.add(own.paths());
            }
        }
    }

    private void add(SweptCells cells) {
        int first = cells.firstSize() * model.sweep().priceCount() * capexValues;
        for (int i = 0; i < cells.sweep().size(); i++) {
            sweep.set(first + i, sweep.get(first + i).plus(cells.sweep().get(i)));
        }
        for (int i = 0, at = first / capexValues; i < cells.noise().size(); i++, at++) {
            noise.set(at, noise.get(at).plus(cells.noise().get(i)));
        }
        cells.probes().forEach(probe -> probes.merge(probe.cell(), probe, SweptCells.Probe::plus));
    }

    public ProjectModel model() {
        return model;
    }

    /** The design's NPV so far, which has no paths before its first chunk. */
    public Moments npv() {
        return design == null ? Moments.NONE : design.project().npv();
    }

    public int paths() {
        return (int) npv().paths();
    }

    /** A chunk of the design must have been added. */
    public DesignSums design() {
        return Objects.requireNonNull(design);
    }

    /** The design's first investment, as the mean over its paths where that is uncertain. */
    public Investment investment() {
        return model.uncertainty().inputs().isEmpty()
                ? Investment.of(model.plant())
                : design().investment().over(paths());
    }

    /** Only the project as written and its scenarios keep each path's own figures. */
    public PathValues pathValues() {
        return PathValues.joined(paths);
    }

    public CellSum swept(int size, int price) {
        return swept(size, price, 0);
    }

    public CellSum swept(int size, int price, int capex) {
        return sweep.get((size * model.sweep().priceCount() + price) * capexValues + capex);
    }

    public CellNoise noise(int size, int price) {
        return noise.get(size * model.sweep().priceCount() + price);
    }

    /** Whether some year of some swept cell needed perfect foresight, although the plant's is limited. */
    public boolean sweepForesaw() {
        return sweep.stream().anyMatch(cell -> cell.foreseenYears() > 0);
    }

    public Moments probe(Cell cell) {
        return probes.containsKey(cell) ? probes.get(cell).npv() : Moments.NONE;
    }

    /** Whether the design's NPV is above 0 and, if the project has an electrolyser, above the NPV without hydrogen. */
    public boolean viable() {
        return model.written().electrolyser().isEmpty()
                ? npv().mean() > 0
                : BreakEven.gap(npv().mean(), design().withoutHydrogen().npv().mean()) > 0;
    }

    /** Whether a run may stop short of its paths, because they are enough and their standard error is within its target. */
    public boolean meetsTarget() {
        OptionalDouble target = model.sampling().targetStandardError();
        return target.isPresent()
                && paths() >= model.leastPathsForTarget()
                && npv().standardError() <= target.getAsDouble();
    }

    /**
     * Whether the design must itself be valued as a probe. The probes of a plant with stores are differences from the design on a sample
     * of the paths, so it is needed as they have it: by the fast dispatcher, and with a loan that is sized on that sample.
     */
    public boolean lacksDesignAsProbe() {
        return model.written().plansAhead()
                && (Routing.solvesProgrammes(model) || model.financing().debt().sculpted())
                && !probes.containsKey(model.design());
    }

    /** A probe's NPV less the design's, on each path of the sample. */
    private double[] differences(SweptCells.Probe probe) {
        SweptCells.Probe own = probes.get(model.design());
        double[] npvs = own != null ? own.sample() : pathValues().npv();
        return Sums.minus(probe.sample(), Arrays.copyOf(npvs, probe.sample().length));
    }

    /** The state of one search for a break-even, given every cell so far. */
    public BreakEven search(BreakEven.Lever lever) {
        Map<Cell, BreakEven.Value> known = new LinkedHashMap<>();
        probes.forEach((cell, probe) -> {
            if (model.written().plansAhead()) {
                Moments change = model.sampling().ofPairs(differences(probe), 0);
                known.put(
                        cell,
                        new BreakEven.Value(
                                npv().mean() + change.mean(), change.paths() < paths() ? change.standardError() : 0));
            } else {
                known.put(cell, new BreakEven.Value(probe.npv().mean(), 0));
            }
        });
        known.put(model.design(), new BreakEven.Value(npv().mean(), 0));
        return new BreakEven(
                model, lever, known, design().withoutHydrogen().npv().mean(), slope(lever));
    }

    /** By the envelope theorem, what a higher price or premium adds is what it earns on the kg that are sold now. */
    private double slope(BreakEven.Lever lever) {
        Ledger years = design().project().ledger();
        boolean byPrice = lever == BreakEven.Lever.PRICE;
        double[] kg = byPrice ? years.of(Account.HYDROGEN_SALE, Measure.SOLD_KG) : years.of(Measure.SOLD_KG);
        Amount shape =
                byPrice ? model.hydrogen().priceShape() : model.hydrogen().premiumShape();
        Arrays.setAll(kg, year -> kg[year] * shape.at(year) / paths());
        return (1 - model.financing().tax().rate()) * model.timeline().presentMargin(kg);
    }
}
