package windfall.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import windfall.engine.markets.Snapshot;
import windfall.engine.markets.fit.MarketFit;
import windfall.engine.model.ProjectModel;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Task;
import windfall.engine.simulation.working.Simulation;
import windfall.engine.statistics.Moments;

/** What the lasting risks cost, and how honest the starter's standard error is. */
final class RiskCosts {
    private static final String FIVE_INPUTS =
            "uncertain={market.mean_capacity_factor: {sd: 0.07}, market.forward_price_per_mwh: {sd: 0.1},"
                    + " wind.capex_per_kw: {sd: 0.1}, electrolyser.capex_per_kw: {low: 0.9, high: 1.4}, electrolyser.kwh_per_kg: {sd: 0.03}}";

    private static final int SEEDS = 200;

    private final Snapshot market = MarketFit.of(Examples.history("drifting")).snapshot();

    private static ObjectNode starter(String... changes) {
        return Examples.with(
                Examples.named(
                        "starter",
                        "sweep=null",
                        "scenarios=[]",
                        "sensitivity=null",
                        "market.history=null",
                        "market.id=any"),
                changes);
    }

    void inputs() {
        ObjectNode certain = starter("uncertain=null", "correlations=null");
        ratio("the starter", certain);
        ratio(
                "the starter with wind alone, on empirical",
                Examples.with(certain, "solar=null", "market={id: any}", "hydrogen={price_per_kg: 6.5}"));
        ratio("the first example", Examples.first("sweep=null", "wind={capacity_mw: 1, capex_per_kw: 1400}"));
    }

    /** What sites and outages cost on the vector kernel. */
    void sites() {
        ObjectNode ideal =
                starter("wind.site=null", "solar.site=null", "electrolyser.availability=null", "simulation.paths=2000");
        Map<String, ObjectNode> projects = new LinkedHashMap<>();
        projects.put("the starter", ideal);
        projects.put(
                "its wind farm alone, on empirical",
                Examples.with(
                        ideal,
                        "solar=null",
                        "market={id: any}",
                        "hydrogen={price_per_kg: 6.5}",
                        "uncertain=null",
                        "correlations=null"));
        projects.forEach((name, plain) -> {
            ObjectNode sited = Examples.with(plain, "wind.site.typical=true");
            Benchmarks.print(
                    "sites against fleets: " + name,
                    Examples.timesAsLong(
                            plain.has("solar") ? Examples.with(sited, "solar.site.typical=true") : sited,
                            plain,
                            market),
                    "times as long");
            Benchmarks.print(
                    "outages against none: " + name,
                    Examples.timesAsLong(Examples.with(plain, "electrolyser.availability=0.95"), plain, market),
                    "times as long");
        });
    }

    private void ratio(String name, ObjectNode certain) {
        ObjectNode uncertain = Examples.with(certain, FIVE_INPUTS);
        Benchmarks.print(
                "five uncertain inputs against none: " + name,
                Examples.timesAsLong(uncertain, certain, market),
                "times as long");
    }

    /** The long-run mean is that of all the seeds. */
    void coverage() {
        List<Moments> runs = IntStream.rangeClosed(1, SEEDS)
                .parallel()
                .mapToObj(seed -> npv("simulation.seed=" + seed))
                .toList();
        double mean = runs.stream().mapToDouble(Moments::mean).average().orElseThrow();
        Benchmarks.print(
                "the starter's standard error against that of independent draws",
                runs.stream().mapToDouble(Moments::standardError).average().orElseThrow()
                        / npv("simulation={antithetic: false, even_draws: false}")
                                .standardError(),
                "times");
        Benchmarks.print(
                "the starter's 95 % intervals that cover the long-run mean, 200 seeds",
                100.0
                        * runs.stream()
                                .filter(run -> Math.abs(run.mean() - mean) <= 1.96 * run.standardError())
                                .count()
                        / SEEDS,
                "%");
    }

    private Moments npv(String change) {
        ProjectModel model = Examples.model(starter(change));
        return ((Chunk.OfTrial) new Simulation(model, market)
                        .run(Batch.first(model.sampling().paths(), new Task.Trial())))
                .npv();
    }
}
