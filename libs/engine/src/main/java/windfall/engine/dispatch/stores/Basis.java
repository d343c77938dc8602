package windfall.engine.dispatch.stores;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import windfall.engine.dispatch.programme.Flow;
import windfall.engine.statistics.Sums;

/**
 * A basis of one step's programme, with its tableau: each basic variable as a sum of the others. A year meets the same few bases again
 * and again, so each is worked out once, and remembers where its pivots lead.
 */
final class Basis {

    private static final double ROUNDING = 1e-11;

    /** The known tableaus may have this many entries together, which take about 20 MB. */
    private static final int MOST_ENTRIES = 1_000_000;

    /** The basic variables. */
    final int[] basic;

    /** For a basic variable, the others that it depends on. For any other, the basic ones that depend on it. */
    final int[][] neighbours;

    /** In the same places: how fast the basic one of the two moves with the other. */
    final double[][] rates;

    /** The same tableau as one list, for the sums over all of it. */
    final int[] entryBasic;

    final int[] entryOther;
    final double[] entryRate;

    private final double[][] tableau;
    private final Map<BitSet, Basis> known;
    private final @Nullable Basis[][] after;

    private Basis(double[][] tableau, BitSet isBasic, Map<BitSet, Basis> known) {
        this.tableau = tableau;
        this.known = known;
        int variables = tableau.length;
        basic = isBasic.stream().toArray();
        neighbours = new int[variables][];
        rates = new double[variables][];
        after = new Basis[variables][];
        int[] found = new int[variables];
        int entries = 0;
        for (int own = 0; own < variables; own++) {
            int count = 0;
            for (int other = 0; other < variables; other++) {
                found[count] = other;
                count += rate(own, other) != 0 ? 1 : 0;
            }
            neighbours[own] = Arrays.copyOf(found, count);
            rates[own] = new double[count];
            for (int i = 0; i < count; i++) {
                rates[own][i] = rate(own, found[i]);
            }
            entries += isBasic.get(own) ? count : 0;
            after[own] = new Basis[isBasic.get(own) ? variables : 0];
        }
        entryBasic = new int[entries];
        entryOther = new int[entries];
        entryRate = new double[entries];
        for (int own : basic) {
            for (int i = 0; i < neighbours[own].length; i++) {
                entryBasic[--entries] = own;
                entryOther[entries] = neighbours[own][i];
                entryRate[entries] = rates[own][i];
            }
        }
    }

    private double rate(int one, int other) {
        return tableau[one].length > 0 ? tableau[one][other] : tableau[other].length > 0 ? tableau[other][one] : 0;
    }

    /** The variables are the flows and then the sums, which are the basic ones to begin with. */
    static Basis of(int flows, List<List<Flow.Term>> sums) {
        double[][] tableau = new double[flows + sums.size()][0];
        BitSet isBasic = new BitSet();
        for (int sum = flows; sum < tableau.length; sum++) {
            isBasic.set(sum);
            tableau[sum] = new double[tableau.length];
            for (Flow.Term term : sums.get(sum - flows)) {
                tableau[sum][term.flow().index()] += term.weight();
            }
        }
        return new Basis(tableau, isBasic, new HashMap<>());
    }

    /** A plant with many tanks meets ever new bases, so its simplex method must now and then start afresh. */
    boolean remembersTooMany() {
        return (long) known.size() * basic.length * tableau.length > MOST_ENTRIES;
    }

    Basis pivot(int leaving, int entering) {
        Basis next = after[leaving][entering];
        if (next == null) {
            BitSet isBasic = new BitSet();
            for (int own : basic) {
                isBasic.set(own == leaving ? entering : own);
            }
            next = known.computeIfAbsent(isBasic, key -> new Basis(pivoted(leaving, entering), key, known));
            after[leaving][entering] = next;
        }
        return next;
    }

    private double[][] pivoted(int leaving, int entering) {
        double[][] next = tableau.clone();
        double[] solved = Sums.times(tableau[leaving], -1 / tableau[leaving][entering]);
        solved[entering] = 0;
        solved[leaving] = 1 / tableau[leaving][entering];
        for (int own : neighbours[entering]) {
            next[own] = tableau[own].clone();
            next[own][entering] = 0;
            for (int other = 0; other < solved.length; other++) {
                double rate = next[own][other] + tableau[own][entering] * solved[other];
                next[own][other] = Math.abs(rate) < ROUNDING ? 0 : rate;
            }
        }
        next[leaving] = new double[0];
        next[entering] = solved;
        return next;
    }
}
