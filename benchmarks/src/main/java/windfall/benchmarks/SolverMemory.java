package windfall.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.engine.dispatch.stores.LinearProgramme;
import windfall.engine.dispatch.stores.StoreYear;
import windfall.engine.dispatch.stores.YearSolver;
import windfall.engine.series.PathHours;
import windfall.engine.series.Series;
import windfall.engine.simulation.Batch;
import windfall.engine.simulation.Simulation;

/** The linear programme lives outside the heap, so a leak would show only in the process's resident memory. Linux only. */
final class SolverMemory {

    private static final Path STATUS = Path.of("/proc/self/status");
    private static final int HOURS = 720;

    private SolverMemory() {}

    static void measure() throws IOException {
        if (!Files.exists(STATUS)) {
            return;
        }
        StoreYear month = month();
        double early = residentAfter(200, month);
        Benchmarks.print(
                "resident memory gained from the 200th linear programme to the 1,000th",
                (residentAfter(800, month) - early) / 1024,
                "MB");
    }

    private static StoreYear month() {
        List<StoreYear> years = new ArrayList<>();
        new Simulation(
                        Examples.model(Examples.named("loisel-2015", "scenarios=[]", "lifetime_years=1")),
                        Examples.snapshot(),
                        year -> {
                            years.add(year);
                            return YearSolver.PROGRAMME.solve(year);
                        })
                .run(Batch.first(1, 0));
        StoreYear year = years.get(0);
        PathHours month = new PathHours(Stream.of(Series.PRICE, Series.WIND)
                .collect(Collectors.toMap(
                        series -> series, series -> Arrays.copyOf(year.market().of(series), HOURS))));
        return new StoreYear(
                month,
                year.supply(),
                year.electrolyser(),
                year.sale(),
                year.stores(),
                year.battery(),
                year.buyer(),
                year.matching());
    }

    private static double residentAfter(int solves, StoreYear year) throws IOException {
        for (int solve = 0; solve < solves; solve++) {
            var unused = LinearProgramme.solve(year).orElseThrow();
        }
        return Files.readAllLines(STATUS).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
                .sum();
    }
}
