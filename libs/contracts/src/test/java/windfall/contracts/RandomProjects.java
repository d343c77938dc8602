package windfall.contracts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;

/** Seeded projects that mix every setting, on the first example's market and a short life. */
public final class RandomProjects {
    private RandomProjects() {}

    public static ObjectNode of(long seed) {
        Random random = new Random(seed * 7919);
        List<String> changes = new ArrayList<>(List.of(
                "lifetime_years=4",
                "simulation={paths: 6, seed: " + seed + "}",
                "sweep=null",
                "dispatch={}",
                "finance.depreciation_years=3",
                "wind.capacity_mw=10",
                "wind.capex_per_kw=" + random.nextInt(100, 400),
                "electrolyser.capex_per_kw=" + random.nextInt(100, 500),
                "electrolyser.capacity_mw=" + random.nextInt(1, 7),
                "hydrogen.price_per_kg={value: " + random.nextDouble(1.5, 5) + ", growth: -0.02}",
                "market.model.price.volatility=600",
                "finance.discount_rate=" + random.nextDouble(0.1),
                "finance.tax_losses="
                        + List.of("lost", "refunded", "carried_forward").get(random.nextInt(3))));
        List<String> optional = List.of(
                "grid.export_limit_mw=" + random.nextDouble(3, 9),
                "grid.import_limit_mw=" + random.nextDouble(4),
                "grid.import_fee_per_mwh=6",
                "wind.variable_cost_per_mwh=4",
                "wind.degradation_per_year=0.01",
                "wind.curtailed_share=0",
                "power_contract={share: 0.6, years: 3, price_per_mwh: 55, pays_at_negative_prices: "
                        + random.nextBoolean() + "}",
                "electrolyser.degradation_per_1000_hours=0.002",
                "electrolyser.minimum_load=0.2",
                "electrolyser.part_load=[[0.1, 62], [0.4, 49], [1, 52.631579]]",
                "electrolyser.grant_share=0.3",
                "electrolyser.replacement={after_hours: 9000, capex_per_kw: 80, kwh_per_kg: 49, fixed_opex_per_kw_year: 20}",
                "electrolyser.capex_scaling={reference_mw: 2, exponent: 0.8}",
                "electrolyser.decommissioning_per_kw=20",
                "other_costs=[{name: pipe, capex: 100000, opex_per_year: 5000}]",
                "hydrogen.non_renewable_price_per_kg=1.8",
                "hydrogen.volatility=0.25",
                "hydrogen.support={floor: 2.5, cap: 4, premium: 0.3, years: 3}",
                "finance.inflation=0.03",
                "finance.construction_years=2",
                "finance.debt={share: 0.5, rate: 0.04, years: 3}",
                "dispatch.surplus_sold_share=0.8",
                "market.price_level={volatility: 0.2}",
                "market.wind_level={volatility: 0.1}",
                random.nextBoolean()
                        ? "hydrogen.offtake_limit_kg_per_hour=45"
                        : "dispatch.separate_curtailment_capacity=true");
        optional.stream().filter(change -> random.nextInt(3) == 0).forEach(changes::add);
        changes.addAll(
                seed % 4 == 1
                        ? List.of("dispatch.rule=lowest_cost")
                        : seed % 4 == 3
                                ? List.of(
                                        "dispatch.rule=fixed_hours",
                                        "dispatch.hours_per_year=" + random.nextInt(1000, 7000))
                                : List.of());
        return Cases.example("abadie-chamorro-2023", changes.toArray(String[]::new));
    }

    public static LongStream seeds() {
        return LongStream.range(0, Boolean.getBoolean("thorough") ? 32 : 10);
    }
}
