package windfall.engine.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.finance.Basis;
import windfall.engine.finance.Books;
import windfall.engine.market.Group;

/** One cell on a group of paths, as it goes through the years. */
public final class Plant {
    private final Basis basis;
    private final Cell cell;
    private final Books books;
    private final List<Books> otherCapex;
    private final int slots;
    private final int[] wanted;
    private double kg;
    private double presentKg;
    private double presentCost;

    public Plant(Basis basis, Cell cell, Group group) {
        this(basis, cell, group, List.of());
    }

    /** It also keeps books for the same operation with the electrolyser's first capex times each factor. */
    public Plant(Basis basis, Cell cell, Group group, List<Double> capexFactors) {
        this(basis, cell, group, open(basis, cell, group.slots(), capexFactors), 0);
    }

    private Plant(Basis basis, Cell cell, Group group, List<Books> all, int firstSlot) {
        this.basis = basis;
        this.cell = cell;
        slots = group.slots();
        books = all.get(0);
        otherCapex = all.subList(1, all.size());
        wanted = new int[group.paths()];
        Arrays.setAll(wanted, path -> firstSlot + group.slot(path));
        presentCost = group.paths() * books.investment().hydrogenPlant() * basis.carry();
    }

    /** Cells of one size, whose slots follow each other in one set of books. Only {@link SweepBins} can close them. */
    public static List<Plant> sharingBooks(Basis basis, List<Cell> cells, Group group, List<Double> capexFactors) {
        List<Books> shared = open(basis, cells.get(0), cells.size() * group.slots(), capexFactors);
        return IntStream.range(0, cells.size())
                .mapToObj(i -> new Plant(basis, cells.get(i), group, shared, i * group.slots()))
                .toList();
    }

    private static List<Books> open(Basis basis, Cell cell, int slots, List<Double> capexFactors) {
        return Stream.concat(Stream.of(1.0), capexFactors.stream())
                .map(factor -> Books.forNpv(basis, cell.sizeMw(), slots, factor))
                .toList();
    }

    public void close(int year, Operation operation) {
        double[] margin = new double[slots];
        Arrays.setAll(margin, operation::margin);
        double made = 0;
        double cost = 0;
        for (int slot : wanted) {
            made += operation.get(Flow.HYDROGEN_KG, slot);
            cost += operation.runningCost(slot);
        }
        book(year, margin, operation.of(Flow.ELECTROLYSER_MWH));
        count(year, made, cost);
    }

    /** Closes the books' year, for every plant that shares them. */
    void book(int year, double[] margin, double[] mwh) {
        books.close(year, margin, mwh);
        for (int i = 0; i < otherCapex.size(); i++) {
            otherCapex.get(i).close(year, margin, mwh);
        }
    }

    /** After {@link #book}; {@code made} and {@code runningCost} are summed over the wanted slots. */
    void count(int year, double made, double runningCost) {
        kg += made;
        presentKg += made * basis.discount(year);
        presentCost += (runningCost * basis.marginFactor(year) + books.plantCosts(year, wanted)) * basis.discount(year);
    }

    int[] wanted() {
        return wanted;
    }

    public Cell cell() {
        return cell;
    }

    public Books books() {
        return books;
    }

    /** For its own capex and then each other one, in the order of the paths. */
    public List<double[]> npvs() {
        List<double[]> npvs = new ArrayList<>();
        for (int set = 0; set <= otherCapex.size(); set++) {
            Books kept = set == 0 ? books : otherCapex.get(set - 1);
            double[] values = new double[wanted.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = kept.npv(wanted[i]);
            }
            npvs.add(values);
        }
        return npvs;
    }

    /** Summed over paths and years, as are the two present values. */
    public double kg() {
        return kg;
    }

    public double presentKg() {
        return presentKg;
    }

    public double presentCost() {
        return presentCost;
    }
}
