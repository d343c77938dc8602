package windfall.contracts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import windfall.contracts.input.Documents;

/** Seeded projects on a constant market, which mix every kind of loan, account, write-off and credit. Some lose money in some years. */
public final class FinancedProjects {
    private final Random random;
    private final List<String> changes = new ArrayList<>();

    private FinancedProjects(long seed) {
        random = new Random(seed * 32_452_843);
    }

    public static LongStream seeds() {
        return LongStream.range(0, Boolean.getBoolean("thorough") ? 600 : 60);
    }

    public static ObjectNode of(long seed) {
        FinancedProjects project = new FinancedProjects(seed);
        int life = project.random.nextInt(4, 26);
        project.addPlant(life);
        project.addFinance(life);
        if (seed % 20 == 19) {
            // Chance alone seldom gives a project that needs no equity and never loses money.
            project.changes.addAll(List.of(
                    "market.constant.price_per_mwh=150",
                    "finance.debt={share: 1, cover: after_tax, rate: 0.04, years: " + life + "}",
                    "finance.working_capital_months=null",
                    "finance.construction_years=null",
                    "wind.capex_per_kw=300"));
        }
        return Cases.with(
                (ObjectNode) Documents.parse("{start_year: 2030, lifetime_years: " + life + "}"),
                project.changes.toArray(String[]::new));
    }

    private void perhaps(String... more) {
        Stream.of(more).filter(change -> random.nextBoolean()).forEach(changes::add);
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void addPlant(int life) {
        changes.addAll(List.of(
                "market.constant={capacity_factor: 0.4, solar_capacity_factor: 0.2, price_per_mwh: {2030: "
                        + random.nextInt(30, 90) + ", " + (2030 + life / 2) + ": " + oneOf("2", "50", "70") + ", "
                        + (2030 + life) + ": 60}}",
                "wind={capacity_mw: 10, fixed_opex_per_kw_year: 35, capex_per_kw: " + random.nextInt(300, 1500) + "}"));
        perhaps(
                "wind.overhaul={per_kw: 80, every_years: " + random.nextInt(1, 9) + ", saved_up: "
                        + random.nextBoolean() + "}",
                "solar={capacity_mw: 5, capex_per_kw: 500, degradation_per_year: 0.01, overhaul: {per_kw: 50, every_years: 6, saved_up: true}}");
        if (random.nextBoolean()) {
            changes.addAll(List.of(
                    "electrolyser={capacity_mw: 3, kwh_per_kg: 55, capex_per_kw: 900, fixed_opex_per_kw_year: 30}",
                    "hydrogen.price_per_kg=" + random.nextInt(1, 7)));
            perhaps(
                    "electrolyser.replacement={after_hours: 30000, capex_per_kw: 300, fixed_opex_per_kw_year: 20, saved_up: "
                            + random.nextBoolean() + "}",
                    "electrolyser.grant_share=0.3",
                    "electrolyser.decommissioning_per_kw=100");
        }
    }

    private void addFinance(int life) {
        int term = random.nextInt(3) == 0 ? life : random.nextInt(2, life);
        changes.addAll(List.of(
                "finance={discount_rate: 0.08, inflation: 0.02, tax_rate: " + oneOf("0", "0.25", "0.4")
                        + ", tax_losses: " + oneOf("lost", "refunded", "carried_forward", "carried_forward") + "}",
                "finance.debt={rate: " + oneOf("0", "0.04", "0.09") + ", years: " + term + ", cover: "
                        + oneOf("after_tax", "after_tax", "before_tax") + ", "
                        + oneOf("dscr: 1.3", "dscr: 1.3", "dscr: 1.3, share: 0.5", "share: 0.7", "share: 1") + "}"));
        perhaps(
                "finance.debt.grace_years=" + random.nextInt(Math.min(3, term)),
                "finance.debt.fee_share=0.02",
                "finance.debt.reserve_months=6",
                "finance.working_capital_months=3",
                "finance.reserve_interest=0.02",
                "finance.construction_years=2",
                "finance.depreciation=[{share: 0.6, bonus: " + oneOf("0", "0.4") + ", "
                        + oneOf(
                                "macrs: 5",
                                "macrs: 7",
                                "macrs: 15",
                                "macrs: 20",
                                "declining_balance: 0.2",
                                "table: [0.5, 0.3, 0.2]")
                        + "}, {share: 0.3, straight_line: 12, half_year: " + random.nextBoolean() + "}]",
                "finance.credits=[{name: i, asset: wind, investment_share: 0.3, basis_reduction: 0.5}, {name: p, asset: wind, per_mwh: 12, years: 3"
                        + oneOf("", ", sold_at: 0.9") + "}]");
    }
}
