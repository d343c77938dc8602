package windfall.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import windfall.contracts.input.ProjectFile;
import windfall.engine.dispatch.storage.StorageYear;
import windfall.engine.valuation.Batch;
import windfall.engine.valuation.Simulation;
import windfall.simulation.LinearProgramme;

/** The linear programme lives outside the heap, so a leak would show only in the process's resident memory. Linux only. */
final class SolverMemory {

    private static final Path STATUS = Path.of("/proc/self/status");
    private static final int HOURS = 720;

    private SolverMemory() {}

    static void measure() throws IOException {
        if (!Files.exists(STATUS)) {
            return;
        }
        StorageYear month = month();
        double early = residentAfter(200, month);
        Benchmarks.print(
                "resident memory gained from the 200th linear programme to the 1,000th",
                (residentAfter(800, month) - early) / 1024,
                "MB");
    }

    private static StorageYear month() {
        List<StorageYear> years = new ArrayList<>();
        new Simulation(
                        ProjectFile.read(Examples.named("loisel-2015", "scenarios=[]", "lifetime_years=1"))
                                .project(),
                        Examples.snapshot(),
                        year -> {
                            years.add(year);
                            return LinearProgramme.solve(year).map(LinearProgramme.Solution::schedule);
                        })
                .run(Batch.first(1, 0));
        StorageYear year = years.get(0);
        return new StorageYear(
                year.offers().subList(0, HOURS),
                year.windCostPerMwh(),
                year.exportLimitMw(),
                year.importLimitMw(),
                year.electrolyserMw(),
                year.efficiency(),
                year.directPrice(),
                year.variableCost(),
                year.offtakeMw(),
                year.chains());
    }

    private static double residentAfter(int solves, StorageYear year) throws IOException {
        for (int solve = 0; solve < solves; solve++) {
            var unused = LinearProgramme.solve(year).orElseThrow();
        }
        return Files.readAllLines(STATUS).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
                .sum();
    }
}
