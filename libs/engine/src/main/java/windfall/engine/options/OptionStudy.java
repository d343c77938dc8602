package windfall.engine.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.dispatch.Step;
import windfall.engine.model.Axis;
import windfall.engine.project.Project;
import windfall.engine.simulation.folding.Lending;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.study.Study;

/** An option and the cells of its sweep. Those that value the same project in the same way share its batches. */
public final class OptionStudy implements Study<OptionResult> {
    private final OptionRequest option;
    private final List<OptionRequest> cells;
    private final List<String> warnings;
    private final List<Need> needs;

    private record Need(Project project, List<Double> capexFactors) {
        static Need of(OptionRequest option) {
            return new Need(option.valued(), ProjectOption.capexFactors(option));
        }
    }

    /** @param cells by the sweep's first key, then its second */
    public OptionStudy(OptionRequest option, List<OptionRequest> cells, List<String> warnings) {
        this.option = option;
        this.cells = cells;
        this.warnings = warnings;
        needs = option.project() == null
                ? List.of()
                : Stream.concat(Stream.of(option), cells.stream())
                        .map(Need::of)
                        .distinct()
                        .toList();
    }

    @Override
    public double seconds() {
        return IntStream.range(0, needs.size())
                .mapToDouble(i -> Batch.seconds(payoff(i).missing()))
                .sum();
    }

    private ProjectPayoff payoff(int index) {
        return new ProjectPayoff(needs.get(index).project(), needs.get(index).capexFactors(), index);
    }

    @Override
    public Project project(Batch batch) {
        return payoff(payoffOf(batch)).project(batch.subject());
    }

    private static int payoffOf(Batch batch) {
        return ((Subject.OfPayoff) batch.subject()).payoff();
    }

    @Override
    public Step<OptionResult> next(Iterable<Chunk> chunks) {
        List<ProjectPayoff> payoffs =
                IntStream.range(0, needs.size()).mapToObj(this::payoff).toList();
        chunks.forEach(new Lending(
                batch -> project(batch).compile(),
                subject -> false,
                chunk -> payoffs.get(payoffOf(chunk.batch())).add(chunk)));
        List<Batch> missing = new ArrayList<>();
        for (ProjectPayoff payoff : payoffs) {
            List<Batch> own = payoff.missing();
            // The first payoff is the option's own, and the others are those of its sweep.
            missing.addAll(
                    own.isEmpty() && payoff.equals(payoffs.get(0))
                            ? payoff.missingDesign(Construction.of(option))
                            : own);
        }
        if (!missing.isEmpty()) {
            return Step.more(missing);
        }
        Function<OptionRequest, Pricer> pricer = request -> request.project() == null
                ? new UnitOption(request)
                : new ProjectOption(request, payoffs.get(needs.indexOf(Need.of(request))));
        return Step.done(pricer.apply(option).result(cells.isEmpty() ? null : grids(pricer), warnings));
    }

    private OptionResult.Grids grids(Function<OptionRequest, Pricer> pricer) {
        List<List<Double>> axes =
                option.sweep().values().stream().map(Axis::values).toList();
        int columns = cells.size() / axes.get(0).size();
        Supplier<double[][]> table = () -> new double[axes.get(0).size()][columns];
        OptionResult.Grids grids = new OptionResult.Grids(
                List.copyOf(option.sweep().keySet()), axes, table.get(), table.get(), table.get(), table.get());
        for (int cell = 0; cell < cells.size(); cell++) {
            Pricer priced = pricer.apply(cells.get(cell));
            grids.projectValue()[cell / columns][cell % columns] = priced.projectValue();
            grids.optionValue()[cell / columns][cell % columns] = priced.optionValue();
            grids.projectValueStandardError()[cell / columns][cell % columns] = priced.projectValueError();
            grids.optionValueStandardError()[cell / columns][cell % columns] = priced.optionValueError();
        }
        return grids;
    }
}
