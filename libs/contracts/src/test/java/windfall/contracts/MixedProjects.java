package windfall.contracts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import windfall.contracts.input.Documents;

/** Seeded projects that mix generators, storage, contracts, indexation, debt and tax, on the examples' history with solar. */
public final class MixedProjects {
    private final Random random;
    private final List<String> changes = new ArrayList<>();
    private final List<String> amounts = new ArrayList<>();

    private MixedProjects(long seed) {
        random = new Random(seed * 15_485_863);
    }

    public static LongStream seeds() {
        return LongStream.range(0, Boolean.getBoolean("thorough") ? 72 : 36);
    }

    /** Every third has storage, and every twelfth no electrolyser. */
    public static ObjectNode of(long seed) {
        MixedProjects project = new MixedProjects(seed);
        boolean stores = seed % 3 == 1;
        boolean hydrogen = seed % 12 != 11;
        project.addMarket(seed, stores);
        project.addSupply(hydrogen, stores);
        if (hydrogen) {
            project.addHydrogenPlant(stores);
        }
        if (stores) {
            project.addStore();
        }
        if (seed % 9 == 1) {
            project.makeTiesLikely();
        }
        project.addFinance();
        return Cases.with(
                (ObjectNode) Documents.parse("{start_year: 2031, lifetime_years: 2}"),
                project.changes.toArray(String[]::new));
    }

    private void add(String... more) {
        changes.addAll(List.of(more));
    }

    private void perhaps(String... more) {
        Stream.of(more).filter(change -> random.nextInt(3) == 0).forEach(changes::add);
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void addMarket(long seed, boolean stores) {
        add(
                "market={id: m, method: " + oneOf("empirical", "empirical", "resample_years", "replay") + "}",
                "simulation={paths: 4, seed: " + seed + "}");
        add("market.forward_price_per_mwh={2031: " + random.nextInt(40, 90) + ", 2032: " + random.nextInt(40, 90)
                + "}");
        amounts.add("market.forward_price_per_mwh");
        perhaps(
                "market.wind_level.volatility=0.1",
                "market.solar_level.volatility=0.05",
                "market.mean_capacity_factor=0.33",
                "market.mean_solar_capacity_factor=0.16");
        if (stores || random.nextBoolean()) {
            add("market.price_level.volatility=0.2");
        }
    }

    private void addSupply(boolean hydrogen, boolean stores) {
        for (String key : oneOf("wind", "solar", "wind solar", "wind solar").split(" ", -1)) {
            boolean purchased = hydrogen && random.nextInt(3) == 0;
            add(key + "={capacity_mw: " + random.nextInt(6, 14) + ", "
                    + (purchased ? "purchase_price_per_mwh: " : "capex_per_kw: ") + random.nextInt(30, 80) + "}");
            amounts.add(key + (purchased ? ".purchase_price_per_mwh" : ".variable_cost_per_mwh"));
            perhaps(
                    key + ".variable_cost_per_mwh=" + oneOf("2", "5"),
                    key + ".degradation_per_year=0.02",
                    key + ".fixed_opex_per_kw_year=9",
                    key.equals("wind") ? "wind.curtailed_share=0.05" : "solar.output_limit_mw=4");
        }
        // A store's deliveries must be met in a calm night too.
        add("grid={export_limit_mw: " + random.nextDouble(3, 12) + ", import_limit_mw: "
                + (stores ? 1 : oneOf("0", "0", "2")) + ", import_fee_per_mwh: 8}");
        perhaps("power_contract={price_per_mwh: 62, share: 0.6, years: " + oneOf("1", "2")
                + ", pays_at_negative_prices: " + random.nextBoolean() + "}");
    }

    private void addHydrogenPlant(boolean stores) {
        add("electrolyser={capacity_mw: " + random.nextInt(2, 6) + ", kwh_per_kg: 52, capex_per_kw: "
                + random.nextInt(50, 200) + ", variable_cost_per_kg: " + oneOf("0", "0.1") + "}");
        add("hydrogen.price_per_kg=" + random.nextDouble(1.5, 5));
        amounts.addAll(List.of("hydrogen.price_per_kg", "hydrogen.support.premium"));
        perhaps(
                "electrolyser.degradation_per_1000_hours=0.004",
                "electrolyser.replacement={after_hours: 1500, capex_per_kw: 15, kwh_per_kg: 50}",
                "electrolyser.grant_share=0.2",
                "other_costs=[{name: pipe, capex: 40000, opex_per_year: 3000}]",
                "hydrogen.volatility=0.25",
                "hydrogen.support={floor: 2.5, cap: 4, premium: 0.3, years: " + oneOf("1", "2") + "}",
                "hydrogen.offtake_limit_kg_per_hour=" + (stores ? oneOf("0", "30") : "30"));
        if (!stores && random.nextInt(3) == 0) {
            add(oneOf(
                    "electrolyser.minimum_load=0.2",
                    "electrolyser.part_load=[[0.1, 62], [0.4, 49], [1, 52]]",
                    "hydrogen.non_renewable_price_per_kg=1.8",
                    "dispatch.rule=lowest_cost",
                    "dispatch={rule: fixed_hours, hours_per_year: 1800}"));
        }
    }

    private void addStore() {
        add("storage=[{name: s, compressor: {capacity_mw: " + random.nextDouble(0.6, 2)
                + ", efficiency: 0.9, capex_per_kw: 10}, tank: {capacity_mwh: " + random.nextInt(15, 90)
                + ", efficiency: 0.95, capex_per_kwh: 0.5}}]");
        boolean fuelCell = random.nextInt(3) > 0;
        if (fuelCell) {
            add("storage[s].fuel_cell={capacity_mw: " + random.nextDouble(0.5, 3)
                    + ", efficiency: 0.55, capex_per_kw: 10}");
            perhaps(
                    "storage[s].fuel_cell.reserve={share: 0.1, capacity_price_per_mw_hour: 9, energy_price_per_mwh: 70, activation_share: 0.1}");
        }
        if (!fuelCell || random.nextBoolean()) {
            add("storage[s].deliveries=[{name: d, kg: " + random.nextInt(40, 140)
                    + ", every_hours: 24, first_hour: 7, price_per_kg: 6}]");
            amounts.add("storage[s].deliveries[d].price_per_kg");
        }
        perhaps("dispatch.foresight_hours=48");
    }

    /** With free power behind a full line and no outlet but a fuel cell, many plans have the same margin. */
    private void makeTiesLikely() {
        add(
                "wind={capacity_mw: 14, capex_per_kw: 50}",
                "grid.export_limit_mw=3",
                "power_contract=null",
                "electrolyser.variable_cost_per_kg=0",
                "hydrogen.offtake_limit_kg_per_hour=0",
                "storage[s].fuel_cell={capacity_mw: 3, efficiency: 0.55, capex_per_kw: 10}");
        amounts.remove("wind.purchase_price_per_mwh");
    }

    private void addFinance() {
        add("finance={discount_rate: 0.07, inflation: 0.04, tax_rate: " + oneOf("0", "0.3", "0.3") + ", tax_losses: "
                + oneOf("lost", "refunded", "carried_forward") + "}");
        add("finance.not_indexed="
                + amounts.stream()
                        .filter(key -> random.nextInt(3) == 0)
                        .map(key -> "'" + key + "'")
                        .toList());
        perhaps("finance.construction_years=2", "finance.margin_decay_per_year=0.01", "finance.depreciation_years=1");
        if (random.nextBoolean()) {
            add("finance.debt={share: 0.6, rate: 0.04, years: 2}");
            perhaps(
                    "finance.debt={dscr: {p50: 2, p90: 1.6}, rate: 0.04, years: 2, fee_share: 0.02, reserve_months: 6}");
        }
        perhaps("finance.working_capital_months=4", "finance.reserve_interest=0.02");
        Stream<String> own = Stream.of("wind", "solar")
                .filter(key -> amounts.contains(key + ".variable_cost_per_mwh"))
                .map(key -> "{name: " + key + ", asset: " + key + ", per_mwh: 25, sold_at: 0.9}");
        perhaps("finance.credits="
                + Stream.concat(own, Stream.of("{name: h, asset: electrolyser, per_kg: 0.8, years: 1}"))
                        .toList());
    }
}
