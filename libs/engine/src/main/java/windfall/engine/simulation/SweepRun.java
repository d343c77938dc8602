package windfall.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.dispatch.merit.SweepBins;
import windfall.engine.finance.OperatingRecord;
import windfall.engine.model.Cell;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.SweepGrid;
import windfall.engine.plant.Plant;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathGroup;
import windfall.engine.statistics.Sums;

/** A part of a sweep, which is run on one group of a batch after another: in bins where it can be, and otherwise cell by cell. */
final class SweepRun {
    private final ProjectModel model;
    private final List<Double> capexFactors;
    private final Optional<SweepBins> bins;

    /** These are all the cells or, under bins, one for each size. */
    private final List<Cell> cells;

    private final List<Cell> largestRow;

    /** Under bins these take some megabytes, so the groups of a batch share them. */
    private final List<OperatingRecord> records;

    private List<Lifetime> lives = List.of();

    SweepRun(ProjectModel model, SweepGrid grid, List<Double> capexFactors, PathGroup.Width width) {
        this.model = model;
        this.capexFactors = Stream.concat(Stream.of(1.0), capexFactors.stream()).toList();
        boolean binned = width == PathGroup.Width.WIDE && Dispatchers.binned(model, grid);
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
        records = cells.stream()
                .limit(binned ? cells.size() : 0)
                .map(cell -> OperatingRecord.blank(
                        model.plant(cell), model.years(), grid.priceCount() * PathGroup.WIDE_SLOTS))
                .toList();
    }

    Optional<SweepBins> bins() {
        return bins;
    }

    /** Starts a group, and returns the lives that a dispatcher must run. The bins close the others. */
    List<Lifetime> begin(PathGroup group, ByPath<ProjectModel> models) {
        if (bins.isEmpty()) {
            lives = cells.stream().map(cell -> Lifetime.of(cell, models, group)).toList();
            return lives;
        }
        Function<Cell, ByPath<Plant>> plants = cell -> models.map(own -> own.plant(cell));
        lives = IntStream.range(0, cells.size())
                .mapToObj(size -> new Lifetime(model, plants.apply(cells.get(size)), group, records.get(size)))
                .toList();
        bins.get()
                .open(
                        largestRow.stream().map(plants).toList(),
                        (year, size, summary) -> lives.get(size).close(year, summary));
        return List.of();
    }

    /** The group's noise, by size and then price. The sweep's prices must include today's. */
    List<CellNoise> noise(PathGroup group, Lifetime withoutHydrogen) {
        double[] alone = withoutHydrogen.npvs();
        List<double[]> npvs =
                lives.stream().flatMap(life -> life.npvsOfEachPlant().stream()).toList();
        int prices = model.sweep().priceCount();
        int today = model.sweep()
                .prices()
                .map(axis -> axis.values().indexOf(model.firstYearPrice()))
                .orElse(0);
        return IntStream.range(0, npvs.size())
                .mapToObj(cell -> new CellNoise(
                        model.sampling().moments(Sums.minus(npvs.get(cell), alone), group),
                        model.sampling()
                                .moments(Sums.minus(npvs.get(cell), npvs.get(cell - cell % prices + today)), group)))
                .toList();
    }

    /** The group's sums, by size, then price, then capex. */
    List<CellSum> sums(Lifetime withoutHydrogen) {
        List<CellSum> sums = new ArrayList<>();
        for (Lifetime life : lives) {
            List<List<CellSum>> byCapex = capexFactors.stream()
                    .map(factor -> life.sums(withoutHydrogen, factor))
                    .toList();
            for (int price = 0; price < byCapex.get(0).size(); price++) {
                for (List<CellSum> prices : byCapex) {
                    sums.add(prices.get(price));
                }
            }
        }
        return sums;
    }
}
