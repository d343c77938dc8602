package windfall.engine.simulation.accounts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import windfall.engine.finance.CashFlows;
import windfall.engine.finance.Financing;
import windfall.engine.finance.Loan;
import windfall.engine.finance.Sculptor;
import windfall.engine.model.Sampling;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.wire.Role;

/** The loans that a run's first paths can carry. Each is sized when it is first asked for. */
public final class SculptedLoans implements Loans {
    private final Financing financing;
    private final Map<Role, List<Lifetime>> sample = new HashMap<>();
    private final Map<Design, List<Loan>> sized = new HashMap<>();

    private record Design(Role role, double capexFactor) {}

    public SculptedLoans(Financing financing, List<GroupLives> groups) {
        this.financing = financing;
        groups.stream()
                .filter(lives -> lives.group().firstPath() < Sampling.PATHS_FOR_A_LOAN)
                .flatMap(lives -> lives.lives().stream())
                .forEach(life -> sample.computeIfAbsent(life.role, role -> new ArrayList<>())
                        .add(life));
    }

    @Override
    public List<Loan> of(Lifetime life, double capexFactor) {
        return of(life.role, capexFactor);
    }

    public List<Loan> of(Role role, double capexFactor) {
        return sized.computeIfAbsent(new Design(role, capexFactor), this::size);
    }

    /** Frees the paths. Only the loans that have been asked for are left. */
    public void dropSample() {
        sample.clear();
    }

    private List<Loan> size(Design design) {
        List<Lifetime> lives = Objects.requireNonNull(sample.get(design.role));
        List<CashFlows.BeforeDebt> groups =
                lives.stream().map(life -> life.beforeDebt(design.capexFactor)).toList();
        double investment = lives.get(0).investment(design.capexFactor);
        return IntStream.range(0, lives.get(0).plants())
                .mapToObj(plant -> Sculptor.size(
                        financing,
                        investment,
                        new CashFlows.BeforeDebt(
                                byPath(lives, plant, group -> groups.get(group).cfads()),
                                byPath(lives, plant, group -> groups.get(group).taxable()))))
                .toList();
    }

    /** Puts one plant's slots of all groups side by side, in the order of the paths. */
    private double[][] byPath(List<Lifetime> lives, int plant, IntFunction<double[][]> ofGroup) {
        int paths = lives.stream().mapToInt(life -> life.group.paths()).sum();
        double[][] joined = new double[financing.debt().years()][paths];
        for (int i = 0, first = 0; i < lives.size(); first += lives.get(i).group.paths(), i++) {
            PathGroup group = lives.get(i).group;
            double[][] bySlot = ofGroup.apply(i);
            for (int year = 0; year < joined.length; year++) {
                for (int path = 0; path < group.paths(); path++) {
                    joined[year][first + path] = bySlot[year][plant * group.slots() + group.slot(path)];
                }
            }
        }
        return joined;
    }
}
