package windfall.engine.simulation.working;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import windfall.engine.dispatch.merit.SweepBins;
import windfall.engine.finance.OperatingRecord;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Sampling;
import windfall.engine.model.SweepGrid;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.accounts.Lifetime;
import windfall.engine.simulation.planning.Routing;
import windfall.engine.simulation.wire.Role;
import windfall.engine.simulation.wire.Task;

/** A part of a sweep, which is run on one group of a batch after another: in bins where it can be, and otherwise cell by cell. */
final class SweepRun {

    private final ProjectModel model;
    private final Task.Slice slice;
    private final Optional<SweepBins> bins;

    /** These are all the cells or, under bins, one for each size. */
    private final List<Cell> cells;

    private final List<Cell> largestRow;

    /** Under bins these take some megabytes, so the groups of a batch share them, unless a loan needs them all. */
    private final Map<Cell, OperatingRecord> records = new HashMap<>();

    SweepRun(ProjectModel model, Task.Slice slice, PathGroup.Width width) {
        this.model = model;
        this.slice = slice;
        SweepGrid grid = model.sweep().slice(slice.firstSize(), slice.sizes());
        boolean binned = width == PathGroup.Width.WIDE && Routing.binned(model, grid);
        largestRow = binned ? grid.row(grid.sizes().size() - 1) : List.of();
        cells = IntStream.range(0, grid.sizes().size())
                .mapToObj(grid::row)
                .flatMap(row -> row.stream().limit(binned ? 1 : row.size()))
                .toList();
        bins = binned
                ? Optional.of(new SweepBins(
                        grid.sizes().values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        largestRow.stream().map(model::plant).toList()))
                : Optional.empty();
    }

    boolean serves(ProjectModel other, Task.Slice otherSlice, PathGroup.Width width) {
        return model.equals(other) && slice.equals(otherSlice) && width == PathGroup.Width.WIDE;
    }

    Optional<SweepBins> bins() {
        return bins;
    }

    /** Starts a group's lives. If there are bins, those close their years, and otherwise a dispatcher must run them. */
    List<Lifetime> begin(PathGroup group, ByPath<ProjectModel> models) {
        if (bins.isEmpty()) {
            return cells.stream()
                    .map(cell -> new Lifetime(new Role.Swept(cell), models, group))
                    .toList();
        }
        if (model.financing().debt().sculpted() && group.firstPath() <= Sampling.PATHS_FOR_A_LOAN) {
            records.clear();
        }
        int slots = largestRow.size() * PathGroup.WIDE_SLOTS;
        List<Lifetime> lives = cells.stream()
                .map(cell -> new Lifetime(
                        new Role.Swept(cell),
                        models,
                        group,
                        plant -> records.computeIfAbsent(
                                cell, size -> OperatingRecord.blank(plant, model.years(), slots))))
                .toList();
        bins.get()
                .open(
                        largestRow.stream()
                                .map(cell -> models.map(own -> own.plant(cell)))
                                .toList(),
                        (year, size, summary) -> lives.get(size).close(year, summary));
        return lives;
    }
}
