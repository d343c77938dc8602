package windfall.engine.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import windfall.engine.checks.Words;
import windfall.engine.markets.PathMethod;
import windfall.engine.markets.PathRequest;
import windfall.engine.markets.Site;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Uncertainty;
import windfall.engine.model.Uncertainty.Topic;
import windfall.engine.plant.Generator;
import windfall.engine.plant.Plant;
import windfall.engine.series.Series;
import windfall.engine.series.SeriesKey;
import windfall.engine.simulation.folding.Totals;

/** What a range holds, and what it leaves out. */
public record Risks(List<Item> included, List<Item> leftOut) {
    /** One risk in plain words, with the key of the project file that adds it. */
    public record Item(String risk, String key) {}

    /** Those of a valuation, whose scenarios with a probability may hold a risk that the project as written lacks. */
    static Risks of(Totals totals, List<ProjectModel> weighed) {
        Risks risks = of(totals.model(), !weighed.isEmpty());
        new SiteFigures(totals)
                .onFleet()
                .forEach(farm -> risks.add(
                        false,
                        "a single farm's still and full hours, which a fleet smooths away",
                        farm.key() + ".site"));
        Set<String> elsewhere = weighed.stream()
                .flatMap(scenario -> of(scenario, true).included.stream())
                .map(Item::key)
                .collect(Collectors.toSet());
        risks.leftOut.replaceAll(item -> elsewhere.contains(item.key) && !item.key.equals("scenarios")
                ? new Item(item.risk + ", except in a scenario", item.key)
                : item);
        return risks;
    }

    private static Risks of(ProjectModel model, boolean weighsScenarios) {
        Risks risks = new Risks(new ArrayList<>(), new ArrayList<>());
        risks.addMarket(model.market(), model.uncertainty());
        risks.addPlant(model);
        if (weighsScenarios) {
            risks.add(true, "the scenarios, in npv_with_scenarios alone", "scenarios");
        }
        Map<String, Boolean> fails = failing(model.plant());
        boolean anyFails = fails.containsValue(true);
        fails.entrySet().stream()
                .filter(machine -> anyFails)
                .forEach(machine -> risks.add(
                        machine.getValue(),
                        "the " + machine.getKey() + "'s outages",
                        machine.getKey() + ".availability"));
        risks.add(
                false,
                (anyFails ? "delays" : "delays, outages") + ", defaults and changes of law"
                        + (weighsScenarios ? ", beyond the scenarios" : ""),
                "scenarios");
        return risks;
    }

    /** Whether each machine that is built has outages, by its key. */
    private static Map<String, Boolean> failing(Plant plant) {
        Map<String, Boolean> fails = new TreeMap<>();
        plant.battery().ifPresent(own -> fails.put("battery", own.uptime().availability() < 1));
        plant.electrolyser()
                .filter(own -> own.capacityMw() > 0)
                .ifPresent(
                        own -> fails.put("electrolyser", own.running().uptime().availability() < 1));
        return fails;
    }

    /** Those of the payoff of an option on a project, in which scenarios play no part. */
    public static Risks ofPayoff(ProjectModel model, boolean capexMoves) {
        Risks risks = of(model, false);
        if (capexMoves) {
            risks.included.add(new Item("the electrolyser's capex until it is ordered", "capex_volatility"));
            risks.leftOut.replaceAll(item -> item.key.endsWith("electrolyser.capex_per_kw")
                    ? new Item("an overrun of the electrolyser's capex", item.key)
                    : item);
        }
        return risks;
    }

    /** Those of an option on a unit of output. */
    public static Risks ofUnit() {
        return new Risks(
                List.of(new Item("the hydrogen price", "price.volatility")),
                List.of(new Item("the price of power, the weather and the plant's costs", "project")));
    }

    private void add(boolean held, String risk, String key) {
        (held ? included : leftOut).add(new Item(risk, key));
    }

    static boolean hasLongRunPrice(PathRequest market, Uncertainty uncertain) {
        return market.longRunVolatility() > 0 || uncertain.draws(Topic.POWER_PRICE);
    }

    private void addMarket(PathRequest market, Uncertainty uncertain) {
        boolean drawn = !(market.source() instanceof PathRequest.Constant) && !market.uses(PathMethod.REPLAY);
        add(drawn, "hourly prices and weather", "market.method");
        add(
                market.hasLevel(Series.PRICE)
                        || (market.uses(PathMethod.RESAMPLE_YEARS)
                                && market.forwardPrice().isEmpty()),
                "dear and cheap years",
                "market.price_level.volatility");
        add(
                hasLongRunPrice(market, uncertain),
                "the long-run price of power"
                        + (market.longRunVolatility() > 0
                                ? ", at an assumed " + Words.percent(market.longRunVolatility()) + " a year"
                                : ""),
                "market.price_level.long_run_volatility");
        add(
                market.hasShapeRisk(),
                "lasting changes in the shape of prices",
                market.uses(PathMethod.OUTLOOK) ? "market.outlook.risk" : "market.outlook");
        for (Series output : Series.OUTPUTS) {
            if (market.outputs().built().contains(output)
                    && market.outputs().followed().contains(output)) {
                add(
                        drawsYield(uncertain, output),
                        "the " + output.source() + "'s long-run yield",
                        "uncertain.market.mean_" + output.capacityFactorKey());
            }
        }
        for (Site site : market.outputs().sites()) {
            boolean byFleet = drawsYield(uncertain, site.kind());
            add(
                    byFleet || drawsYield(uncertain, site.series()),
                    "the long-run yield of " + site.key(),
                    byFleet
                            ? "uncertain.market.mean_" + site.kind().capacityFactorKey()
                            : "uncertain." + site.key() + ".mean_capacity_factor");
        }
    }

    private static boolean drawsYield(Uncertainty uncertain, SeriesKey series) {
        return uncertain.drawn(Topic.YIELD).anyMatch(input -> input.series().equals(Optional.of(series)));
    }

    private void addPlant(ProjectModel model) {
        Uncertainty uncertain = model.uncertainty();
        Plant plant = model.plant();
        if (plant.electrolyserMw() > 0) {
            add(
                    model.hydrogen().volatility() > 0 || uncertain.draws(Topic.HYDROGEN_PRICE),
                    "the hydrogen price",
                    "hydrogen.volatility");
            add(
                    uncertain.draws(Topic.EFFICIENCY),
                    "the electrolyser's efficiency and wear",
                    "uncertain.electrolyser.kwh_per_kg");
            add(
                    uncertain.draws(Topic.ELECTROLYSER_CAPEX),
                    "the electrolyser's capex",
                    "uncertain.electrolyser.capex_per_kw");
        }

        for (Generator generator : plant.generators()) {
            String key = generator.key() + ".capex_per_kw";
            if (generator.capex() > 0) {
                add(
                        uncertain
                                .drawn(Topic.GENERATOR_CAPEX)
                                .anyMatch(input -> input.key().equals(key)),
                        "the " + Verdict.nameOf(generator) + "'s capex",
                        "uncertain." + key);
            }
        }
        plant.battery()
                .ifPresent(present -> add(
                        uncertain.draws(Topic.BATTERY_CAPEX),
                        "the battery's capex",
                        "uncertain.battery.capex_per_kwh"));
        if (!plant.stores().isEmpty()) {
            add(uncertain.draws(Topic.STORAGE_CAPEX), "the storage's capex", "uncertain");
        }
        List<String> drawn = uncertain
                .drawn(Topic.OPERATING_COST)
                .map(Uncertainty.Input::key)
                .toList();
        drawn.forEach(key -> add(true, "an operating cost", "uncertain." + key));
        add(false, drawn.isEmpty() ? "operating costs" : "any other operating costs", "uncertain");
    }
}
