package windfall.engine.simulation.accounts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.finance.DebtTerms;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Uncertainty;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.CellNoise;
import windfall.engine.simulation.wire.CellSum;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.DesignOperation;
import windfall.engine.simulation.wire.OperatedGroup;
import windfall.engine.simulation.wire.Role;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.simulation.wire.SweptCells;
import windfall.engine.simulation.wire.Task;
import windfall.engine.statistics.Moments;
import windfall.engine.statistics.Sums;

/** The lives of one group of paths after their last year. Valuing them needs nothing more but their loans. */
public record GroupLives(ProjectModel model, PathGroup group, List<Lifetime> lives, Optional<DesignOperation> design) {

    public static GroupLives of(ProjectModel model, OperatedGroup operated) {
        PathGroup group = model.sampling().group(operated.firstPath(), operated.paths(), operated.width());
        Uncertainty uncertainty = model.uncertainty();
        ByPath<ProjectModel> models = uncertainty.onPlant(
                model, uncertainty.draw(group), uncertainty.inputs().size());
        return new GroupLives(
                model,
                group,
                operated.lives().stream()
                        .map(life -> new Lifetime(life, models, group))
                        .toList(),
                Optional.ofNullable(operated.design()));
    }

    OperatedGroup operated() {
        return new OperatedGroup(
                group.firstPath(),
                group.paths(),
                group.width(),
                lives.stream().map(Lifetime::operated).toList(),
                design.orElse(null));
    }

    /** This group's part of the answer to a batch, which is left unvalued if its loans are still to be sculpted. */
    public Chunk answer(Batch batch) {
        DebtTerms debt = model.financing().debt();
        return debt.sculpted()
                ? new Chunk.Unvalued(batch, List.of(operated()))
                : value(batch, Loans.annuities(debt, batch.signedFor()));
    }

    /** The same, once the loans are known. */
    public Chunk value(Batch batch, Loans loans) {
        if (batch.task() instanceof Task.Design task) {
            DesignAccounts accounts = new DesignAccounts(this, loans, batch.ofTheResult());
            return new Chunk.OfDesign(
                    batch, accounts.sums(), accounts.paths(), cells(task.sweep(), List.of(), false, loans));
        }
        if (batch.task() instanceof Task.Cells task) {
            boolean withNoise = batch.subject() instanceof Subject.OfPayoff;
            return new Chunk.OfCells(batch, cells(task.sweep(), task.capexFactors(), withNoise, loans));
        }
        return new Chunk.OfTrial(batch, moments(life(Role.DESIGN).npvs(loans)));
    }

    Lifetime life(Role role) {
        return lives.stream().filter(life -> life.role.equals(role)).findFirst().orElseThrow();
    }

    Moments moments(double[] byPath) {
        return model.sampling().moments(byPath, group);
    }

    private SweptCells cells(Task.Slice slice, List<Double> capexFactors, boolean withNoise, Loans loans) {
        List<CellSum> swept = new ArrayList<>();
        List<SweptCells.Probe> probes = new ArrayList<>();
        for (Lifetime life : lives) {
            if (life.role instanceof Role.Probe probe) {
                double[] npvs = life.npvs(loans);
                boolean sampled = model.written().plansAhead() && group.firstPath() < Routing.SAMPLE_PATHS;
                probes.add(new SweptCells.Probe(probe.cell(), moments(npvs), sampled ? npvs : new double[0]));
            } else if (life.role instanceof Role.Swept) {
                List<List<CellSum>> byCapex = Stream.concat(Stream.of(1.0), capexFactors.stream())
                        .map(factor -> life.sums(life(Role.ALONE), factor, loans))
                        .toList();
                for (int price = 0; price < life.plants(); price++) {
                    for (List<CellSum> prices : byCapex) {
                        swept.add(prices.get(price));
                    }
                }
            }
        }
        return new SweptCells(slice.firstSize(), swept, withNoise ? noise(loans) : List.of(), probes);
    }

    /** By size and then price. The sweep's prices must include today's. */
    private List<CellNoise> noise(Loans loans) {
        double[] alone = life(Role.ALONE).npvs(loans);
        List<double[]> npvs = lives.stream()
                .filter(life -> life.role instanceof Role.Swept)
                .flatMap(life -> life.npvsOfEachPlant(loans).stream())
                .toList();
        int prices = model.sweep().priceCount();
        int today = model.sweep()
                .prices()
                .map(axis -> axis.values().indexOf(model.firstYearPrice()))
                .orElse(0);
        return IntStream.range(0, npvs.size())
                .mapToObj(cell -> new CellNoise(
                        moments(Sums.minus(npvs.get(cell), alone)),
                        moments(Sums.minus(npvs.get(cell), npvs.get(cell - cell % prices + today)))))
                .toList();
    }
}
