package windfall.engine.valuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import windfall.engine.dispatch.Cell;
import windfall.engine.dispatch.Flow;
import windfall.engine.dispatch.Operation;
import windfall.engine.dispatch.storage.ChainFlow;
import windfall.engine.finance.Line;
import windfall.engine.project.Hydrogen;
import windfall.engine.project.Project;

/** The digests of one variant, added up in the order of their batches. */
final class Fold {
    final Project project;
    final Operation flows;
    final double[][] lines;
    final double[] unleveredFlows;
    final double[] aloneFlows;
    final CellSums sweep;
    final Map<Cell, Moments> probes = new LinkedHashMap<>();

    /** Each path's own figures; only the project as written keeps them. */
    final List<double[]> npvs = new ArrayList<>();

    final List<double[]> aloneNpvs = new ArrayList<>();
    final List<double[]> dscrs = new ArrayList<>();

    /** The NPV on weather alone, what the price level adds to that, and what the hydrogen price adds. */
    final Moments[] byRisk = {Moments.NONE, Moments.NONE, Moments.NONE};

    Moments npv = Moments.NONE;
    Moments alone = Moments.NONE;
    Moments added = Moments.NONE;

    Fold(Project project) {
        this.project = project;
        int years = project.lifetimeYears();
        flows = Operation.empty(years, project.storage().size());
        lines = new double[Line.values().length][years];
        unleveredFlows = new double[years];
        aloneFlows = new double[years];
        sweep = CellSums.empty(SweepGrid.of(project).cells());
    }

    void add(Digest digest) {
        sweep.add(digest.batch().firstSize() * SweepGrid.of(project).priceCount(), digest.sweep());
        for (int i = 0; i < digest.probes().size(); i++) {
            probes.merge(digest.probes().get(i), digest.probeSums().npv(i), Moments::plus);
        }
        Tally tally = digest.design();
        if (tally == null) {
            return;
        }
        int unit = Moments.unitOf(project);
        npv = npv.plus(Moments.of(tally.npv(), unit));
        alone = alone.plus(Moments.of(tally.npvAlone(), unit));
        added = added.plus(Moments.of(difference(tally.npv(), tally.npvAlone()), unit));
        for (int row = 0; row < flows.rows().length; row++) {
            addTo(flows.rows()[row], tally.flows().rows()[row]);
        }
        if (digest.partialNpv().length > 0) {
            double[][] steps = {
                digest.partialNpv()[0],
                difference(digest.partialNpv()[1], digest.partialNpv()[0]),
                difference(tally.npv(), digest.partialNpv()[1])
            };
            Arrays.setAll(byRisk, risk -> byRisk[risk].plus(Moments.of(steps[risk], 1)));
        }
        for (int line = 0; line < lines.length; line++) {
            addTo(lines[line], tally.lines()[line]);
        }
        addTo(unleveredFlows, tally.unleveredFlows());
        addTo(aloneFlows, tally.aloneFlows());
        if (digest.batch().variant() == 0) {
            npvs.add(tally.npv());
            aloneNpvs.add(tally.npvAlone());
            dscrs.add(tally.minimumDscr());
        }
    }

    int paths() {
        return (int) npv.paths();
    }

    double mean(Flow flow, int year) {
        return flows.get(flow, year) / paths();
    }

    double mean(Line line, int year) {
        return lines[line.ordinal()][year] / paths();
    }

    /** The mean of what is sold at once or delivered: all that is made, less what the chains lose or burn. */
    double hydrogenSoldMwh(int year) {
        double sold = Hydrogen.MWH_PER_KG * flows.get(Flow.HYDROGEN_KG, year);
        for (int chain = 0; chain < project.storage().size(); chain++) {
            sold += Hydrogen.MWH_PER_KG * flows.get(ChainFlow.DELIVERED_KG.row(chain), year)
                    - flows.get(ChainFlow.INTAKE_MWH.row(chain), year);
        }
        return sold / paths();
    }

    boolean viable() {
        return BreakEven.gap(npv.mean(), alone.mean()) > 0;
    }

    static double[] joined(List<double[]> parts) {
        return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    static double[] difference(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
    }

    private static void addTo(double[] sums, double[] values) {
        for (int i = 0; i < values.length; i++) {
            sums[i] += values[i];
        }
    }
}
