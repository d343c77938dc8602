package windfall.valuation.export;

import static windfall.valuation.export.Sheet.FINE;
import static windfall.valuation.export.Sheet.MONEY;
import static windfall.valuation.export.Sheet.PERCENT;
import static windfall.valuation.export.Sheet.PLAIN;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import windfall.engine.finance.Depreciation;
import windfall.engine.finance.Financing;
import windfall.engine.plant.Credit;
import windfall.engine.plant.Feature;
import windfall.engine.plant.Investment;
import windfall.engine.plant.Lifespan;
import windfall.engine.plant.Plant;

/** The sheets that a lender reads. What dispatch decides is a value in them, and all that follows from it is a formula. */
record LenderSheets(FinanceView view, Function<String, YearSheet> newSheet) {
    void write() {
        sourcesAndUses(newSheet.apply("Sources and uses"));
        WaterfallSheet.writeMean(newSheet.apply("Waterfall"), view);
        if (view.borrows()) {
            if (view.isRandom()) {
                WaterfallSheet.writeP90(newSheet.apply("Waterfall P90"), view);
            }
            LoanSheet loan = new LoanSheet(view);
            loan.write(newSheet.apply("Loan"));
            if (loan.needsRounds()) {
                loan.writeRounds(newSheet.apply("Loan rounds"));
            }
        }
        if (view.has("reserves")
                || view.has("saved")
                || view.result().at("/investment/reserves").asDouble() > 0) {
            accounts(newSheet.apply("Accounts"));
        }
        writeOffs(newSheet.apply("Write-offs"));
    }

    private static void sourcesAndUses(YearSheet rows) {
        Map<String, String> uses = new LinkedHashMap<>();
        uses.put("Wind farm", "{$capex.wind}");
        uses.put("Solar park", "{$capex.solar}");
        uses.put("Battery", "{$capex.battery}");
        uses.put("Electrolyser", "{$capex.electrolyser}");
        uses.put("Storage", "{$capex.storage}");
        uses.put("Other", "{$capex.other}");

        uses.put("The loan's fee", "{$fee}");
        uses.put("Opening balance of the accounts", "{$reserves}");
        Map<String, String> sources = new LinkedHashMap<>();
        sources.put("Grant", "{$grant}");
        sources.put("Loan", "{$loan.amount}");
        sources.put("Equity", "{$equity}");
        table(rows, "Uses", uses);
        table(rows, "Sources", sources);
    }

    private static void table(YearSheet rows, String title, Map<String, String> lines) {
        int first = rows.sheet.heading(title + " at time 0").line() + 1;
        lines.forEach((label, formula) -> rows.figure(title + "." + rows.sheet.line(), label, formula, MONEY));
        rows.figure(title, title, "SUM(B" + first + ":B" + rows.sheet.line() + ")", MONEY)
                .bold();
    }

    private void accounts(YearSheet rows) {
        Financing.AccountTerms terms = view.financing().accounts();
        rows.titled("Balances at each year's end, and flows", "Time 0 or total");
        rows.setting("working_months", "Months of working capital", 12 * terms.workingCapital(), PLAIN);
        rows.setting("reserve_rate", "Interest rate on the accounts", terms.interest(), PERCENT);
        String debtService = "{$loan.reserve_months}/12*MAX(0,{loan.payment+1})";
        String workingCapital = "{$working_months}/12*{fixed_opex+1}";
        String all = "{debt_reserve}+{working_capital}+{savings}";
        rows.values("Saved for stacks, cells and overhauls", "saved");
        rows.values(
                "withdrawn",
                "Paid out of those savings",
                year -> savings(year - 1) + view.in(year, "saved") - savings(year));
        rows.sheet.heading("Balances");
        rows.balance("debt_reserve", "Debt service reserve", debtService, debtService);
        rows.balance("working_capital", "Working capital", workingCapital, workingCapital);
        rows.balance("savings", "Savings", "0", "{savings-1}+{saved}-{withdrawn}");
        rows.balance("reserves", "All accounts", all, all);
        rows.sheet.heading("Flows");
        rows.flow("deposits", "Paid in, less taken out", "{reserves}-{reserves-1}");
        rows.flow("reserve_interest", "Interest earned", "{$reserve_rate}*{reserves-1}");
    }

    private double savings(int year) {
        return year < 0
                ? 0
                : view.in(year, "reserves")
                        - view.debt().reserveShare() * Math.max(0, view.payment(year + 1))
                        - view.financing().accounts().workingCapital() * view.in(year + 1, "fixed_opex");
    }

    /** By use, the share of the capex before time 0 that credits take off the basis. */
    private static Map<String, Double> reductions(Plant plant) {
        Map<String, Double> shares = new TreeMap<>();
        for (Credit.OnCapex credit : plant.contracts(Credit.OnCapex.class)) {
            plant.earnerOf(credit)
                    .filter(asset -> plant.lifespanOf(asset).first() == 0 && asset.capex() > 0)
                    .ifPresent(asset -> shares.merge(
                            Investment.useOf(asset),
                            credit.basisReduction()
                                    * credit.share()
                                    * Investment.paidFor(asset)
                                    / Investment.of(plant).in(Investment.useOf(asset)),
                            Double::sum));
        }
        return shares;
    }

    private void writeOffs(YearSheet rows) {
        Plant plant = view.model().plant();
        Depreciation depreciation = view.financing().tax().depreciation();
        rows.titled("Write-offs", "Basis or total");
        rows.figure(
                "reduction",
                "Reduction of the basis by credits",
                reductions(plant).entrySet().stream()
                        .map(use -> "+" + use.getValue() + "*{$capex." + use.getKey() + "}")
                        .collect(Collectors.joining("", "0", "")),
                MONEY);
        StringBuilder earlier = new StringBuilder("0");
        StringBuilder total = new StringBuilder("{later}");
        for (int i = 0; i < depreciation.classes().size(); i++) {
            Depreciation.AssetClass own = depreciation.classes().get(i);
            String name = "class" + i;
            rows.sheet.heading("Class " + (i + 1));
            rows.setting(name + ".share", "Share of the net investment", own.share(), PERCENT);
            rows.figure(
                    name + ".basis",
                    "Basis",
                    "MAX(0,{$" + name + ".share}*{$net}-MAX(0,{$reduction}-(" + earlier + ")*{$net}))",
                    MONEY);
            rows.series(name + ".schedule", "Schedule", own.byYear(), FINE);
            rows.flow(name, "Written off", "{$" + name + ".basis}*{" + name + ".schedule}");
            earlier.append("+{$").append(name).append(".share}");
            total.append("+{").append(name).append("}");
        }
        rows.sheet.heading("All");
        rows.flow(
                "later",
                "Stacks, cells and overhauls",
                year -> IntStream.rangeClosed(0, year)
                        .filter(paid -> depreciation.later(paid, year) > 0
                                && view.in(paid, "replacement") + view.in(paid, "overhaul") > 0)
                        .mapToObj(paid -> "+({replacement@" + paid + "}+{overhaul@" + paid + "})*"
                                + depreciation.later(paid, year))
                        .collect(Collectors.joining("", "0", "")));
        if (plant.features().contains(Feature.OWN_YEARS)) {
            JsonNode first = view.result().path("investment");
            double net = Stream.of("wind", "solar", "battery", "electrolyser", "storage", "other")
                            .mapToDouble(use -> first.path(use).asDouble())
                            .sum()
                    - first.path("grant").asDouble();
            double reduction = reductions(plant).entrySet().stream()
                    .mapToDouble(
                            use -> use.getValue() * first.path(use.getKey()).asDouble())
                    .sum();
            double[] above = depreciation.of(net, reduction, Lifespan.WHOLE);
            rows.values(
                    "own_years",
                    "What assets with years of their own change, as simulated",
                    year -> view.in(year, "depreciation")
                            - above[year]
                            - IntStream.rangeClosed(0, year)
                                    .mapToDouble(paid -> depreciation.later(paid, year)
                                            * (view.in(paid, "replacement") + view.in(paid, "overhaul")))
                                    .sum());
        }
        rows.subtotal("write_offs", "All write-offs", total + "+{own_years}");
    }
}
