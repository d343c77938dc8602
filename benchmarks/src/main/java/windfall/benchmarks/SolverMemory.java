package windfall.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import windfall.engine.dispatch.programme.PlantYear;
import windfall.engine.dispatch.programme.YearSolver;
import windfall.engine.series.MarketYear;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.working.Simulation;

/** The linear programme lives outside the heap, so a leak would show only in the process's resident memory. Linux only. */
final class SolverMemory {

    private static final Path STATUS = Path.of("/proc/self/status");
    private static final int HOURS = 720;

    private SolverMemory() {}

    static void measure() throws IOException {
        if (!Files.exists(STATUS)) {
            return;
        }
        PlantYear month = month();
        double early = residentAfter(200, month);
        Benchmarks.print(
                "resident memory gained from the 200th linear programme to the 1,000th",
                (residentAfter(800, month) - early) / 1024,
                "MB");
    }

    private static PlantYear month() {
        List<PlantYear> years = new ArrayList<>();
        new Simulation(
                        Examples.model(Examples.named("loisel-2015", "scenarios=[]", "lifetime_years=1")),
                        Examples.snapshot(),
                        year -> {
                            years.add(year);
                            return YearSolver.PROGRAMME.solve(year);
                        })
                .run(Batch.first(1, 0));
        PlantYear year = years.get(0);
        return year.on(new MarketYear(year.market().series(), HOURS, 1));
    }

    private static double residentAfter(int solves, PlantYear year) throws IOException {
        for (int solve = 0; solve < solves; solve++) {
            var unused = YearSolver.PROGRAMME.solve(year).orElseThrow();
        }
        return Files.readAllLines(STATUS).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
                .sum();
    }
}
