package windfall.engine.simulation.accounts;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import windfall.engine.finance.CashFlowLine;
import windfall.engine.finance.CashFlows;
import windfall.engine.finance.Loan;
import windfall.engine.finance.Returns;
import windfall.engine.finance.Timeline;
import windfall.engine.ledger.Ledger;
import windfall.engine.plant.Credit;
import windfall.engine.plant.Investment;
import windfall.engine.plant.Plant;
import windfall.engine.plant.PlantCosts;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.wire.DesignOperation;
import windfall.engine.simulation.wire.DesignSums;
import windfall.engine.simulation.wire.PathValues;
import windfall.engine.simulation.wire.Role;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/** The accounts of a design on one group, and of the same project without hydrogen and without debt. */
final class DesignAccounts {
    private final GroupLives lives;
    private final PathGroup group;
    private final Loans loans;
    private final DesignOperation operation;
    private final Books project;
    private final Books alone;
    private final boolean withRates;

    /** It finds each path's rate of return only {@code withRates}. */
    DesignAccounts(GroupLives lives, Loans loans, boolean withRates) {
        this.lives = lives;
        this.loans = loans;
        this.withRates = withRates;
        group = lives.group();
        operation = lives.design().orElseThrow();
        project = books(Role.DESIGN);
        alone = books(Role.ALONE);
    }

    private Books books(Role role) {
        Lifetime life = lives.life(role);
        return new Books(life, loans.of(life, 1).get(0), EnumSet.allOf(CashFlowLine.class));
    }

    DesignSums sums() {
        Lifetime design = project.life;
        return new DesignSums(
                design.sums(alone.life, 1, loans).get(0),
                lives.moments(Sums.minus(project.npv, alone.npv)),
                operation.support(),
                IntStream.range(0, group.paths())
                        .mapToObj(path -> Investment.of(plant(path)))
                        .reduce(Investment::plus)
                        .orElseThrow(),
                project.summed(operation.ledger()),
                alone.summed(operation.ledgerWithoutHydrogen()),
                new Books(design, Loan.NONE, EnumSet.of(CashFlowLine.CASH_FLOW)).summed(CashFlowLine.CASH_FLOW),
                operation.npvByRisk(),
                operation.extras().with(addedByAsset()));
    }

    /** It is empty where the group has no lives without an asset. */
    private Map<String, Moments> addedByAsset() {
        Map<String, Moments> added = new TreeMap<>();
        double[] whole = project.npv;
        for (Lifetime life : lives.lives()) {
            if (life.role.equals(Role.WHOLE)) {
                whole = life.npvs(loans);
            } else if (life.role instanceof Role.Without without) {
                added.put(
                        without.asset(),
                        lives.model().sampling().ofPairs(Sums.minus(whole, life.npvs(loans)), group.firstPath()));
            }
        }
        return added;
    }

    PathValues paths() {
        return new PathValues(
                project.npv,
                alone.npv,
                IntStream.range(0, group.paths()).mapToDouble(this::lowestCover).toArray(),
                IntStream.range(0, withRates ? group.paths() : 0)
                        .mapToDouble(this::equityIrr)
                        .toArray(),
                operation.contractMet(),
                IntStream.range(0, operation.outputMwh().length)
                        .mapToObj(this::years)
                        .toList());
    }

    private Plant plant(int path) {
        return project.life.running.plants().in(group.slot(path));
    }

    private double lowestCover(int path) {
        double[] cfads = project.of(CashFlowLine.CFADS, path);
        return IntStream.range(0, cfads.length)
                .filter(year -> project.loan.due(year) > 0)
                .mapToDouble(year -> cfads[year] / project.loan.due(year))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double equityIrr(int path) {
        Timeline timeline = lives.model().timeline();
        double[] flows = Returns.flows(
                timeline.constructionYears(),
                new PlantCosts(plant(path)).investment(),
                project.loan.amount() - project.loan.fee() - project.reserves[path],
                project.of(CashFlowLine.CASH_FLOW, path));
        return Returns.rateOfReturn(timeline.discountRate(), flows)
                .orElse(project.npv[path] > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    }

    private PathValues.Years years(int path) {
        Timeline timeline = lives.model().timeline();
        double[][] margin = project.life.operated().record().margin();
        boolean lent = lives.model().financing().debt().share() > 0;
        boolean credited = !plant(path).contracts(Credit.class).isEmpty();
        return new PathValues.Years(
                floats(project.of(CashFlowLine.CASH_FLOW, path)),
                operation.outputMwh()[path],
                operation.hydrogenKg()[path],
                floats(IntStream.range(0, lent ? margin.length : 0)
                        .mapToDouble(year -> margin[year][group.slot(path)] * timeline.marginFactor(year))
                        .toArray()),
                lent ? floats(project.of(CashFlowLine.CFADS, path)) : new float[0],
                lent && credited
                        ? floats(Sums.plus(
                                project.of(CashFlowLine.CREDITS_IN_CASH, path),
                                project.of(CashFlowLine.CREDITS_CLAIMED, path)))
                        : new float[0]);
    }

    private static float[] floats(double[] values) {
        float[] narrow = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            narrow[i] = (float) values[i];
        }
        return narrow;
    }

    /** Some lines of one life's accounts under one loan, by path and then by year. */
    private final class Books {
        final Lifetime life;
        final Loan loan;
        final double[] npv;
        final double[] reserves;
        private final Map<CashFlowLine, double[][]> lines = new EnumMap<>(CashFlowLine.class);

        Books(Lifetime life, Loan loan, Set<CashFlowLine> kept) {
            this.life = life;
            this.loan = loan.closedIn(lives.model().financing().lastYear());
            kept.forEach(line ->
                    lines.put(line, new double[group.paths()][lives.model().years()]));
            CashFlows.PresentValues values = life.value(
                    loan,
                    (accounts, year) -> lines.forEach((line, byPath) -> {
                        for (int path = 0; path < byPath.length; path++) {
                            byPath[path][year] = accounts.line(line, group.slot(path));
                        }
                    }));
            npv = group.byPath(values.npv(), 0);
            reserves = group.byPath(values.reserves(), 0);
        }

        double[] of(CashFlowLine line, int path) {
            return Objects.requireNonNull(lines.get(line))[path];
        }

        double[] summed(CashFlowLine line) {
            double[] sum = new double[lives.model().years()];
            for (double[] path : Objects.requireNonNull(lines.get(line))) {
                for (int year = 0; year < sum.length; year++) {
                    sum[year] += path[year];
                }
            }
            return sum;
        }

        /** A line that is 0 in every year is left out. */
        DesignSums.Life summed(Ledger ledger) {
            Map<CashFlowLine, double[]> sums = new EnumMap<>(CashFlowLine.class);
            lines.keySet().forEach(line -> sums.put(line, summed(line)));
            sums.values().removeIf(byYear -> Arrays.stream(byYear).allMatch(amount -> amount == 0));
            return new DesignSums.Life(lives.moments(npv), ledger, sums, loan, StatUtils.sum(reserves));
        }
    }
}
