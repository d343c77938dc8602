package windfall.cli.report;

import static windfall.cli.report.Report.*;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** What was read from files, and what was fitted to it. */
public final class MarketReport {
    private MarketReport() {}

    public static String inspection(JsonNode inspection) {
        return series(inspection).warnings(inspection).toString();
    }

    public static String fit(JsonNode fit) {
        Report report = HistoryReport.changes(series(fit), fit);
        if (fit.path("dry_run").asBoolean()) {
            return report.warnings(fit).say("Nothing is stored.").toString();
        }
        String market = fit.path("market").asText();
        if (fit.hasNonNull("lacks") || !fit.hasNonNull("version")) {
            return report.say("The hours are stored in the market " + market + ", but give no new model. "
                            + fit.path("lacks").asText(""))
                    .warnings(fit)
                    .toString();
        }
        boolean wind = fit.hasNonNull("fidelity");
        report.say("The market " + market + " is at version " + fit.path("version") + ": " + fixed(fit.path("hours"), 0)
                + " hours of price and " + (wind ? "wind" : "solar") + " from "
                + fit.path("first_hour").asText() + " to "
                + fit.path("last_hour").asText() + ", in "
                + fit.path("currency").asText() + ", with days and years on the standard time of "
                + fit.path("time_zone").asText() + ".");
        report.say("Mean price " + fixed(fit.path("mean_price_per_mwh"), 2)
                + " per MWh. From year to year the methods outlook and empirical add a spread of "
                + percent(fit.at("/price_level/volatility")) + " to the price level.");
        if (wind) {
            report.say("Wind: mean capacity factor " + fixed(fit.path("mean_capacity_factor"), 3)
                            + ", with an added spread of " + percent(fit.at("/wind_level/volatility")) + ".")
                    .section("Fidelity: each method against this history", fidelity(fit.path("fidelity")));
        }
        if (fit.hasNonNull("solar_level")) {
            report.say("Solar: " + fixed(fit.path("solar_hours"), 0) + " hours, mean capacity factor "
                            + fixed(fit.path("mean_solar_capacity_factor"), 3) + ", with an added spread of "
                            + percent(fit.at("/solar_level/volatility")) + ". Its capture rate is "
                            + percent(fit.path("solar_capture_rate")) + ".")
                    .section("Fidelity for a solar park", solarFidelity(fit.path("solar_fidelity")));
        }
        if (!fit.path("shape").isEmpty()) {
            report.section(
                    "The shape of each year's prices, over their mean",
                    shapes(fit.path("shape").properties()));
        }
        return report.warnings(fit)
                .say("To value a project on it, write: market: {id: " + market + ", method: outlook}")
                .toString();
    }

    /** The shapes are by calendar year. */
    static Columns shapes(Iterable<Map.Entry<String, JsonNode>> years) {
        Columns table =
                new Columns().row("", "Wind capture rate", "Solar capture rate", "Price spread", "Daily spread");
        years.forEach(year -> table.row(
                year.getKey(),
                fixed(year.getValue().path("wind_capture_rate"), 2),
                fixed(year.getValue().path("solar_capture_rate"), 2),
                fixed(year.getValue().path("price_spread"), 2),
                fixed(year.getValue().path("daily_spread"), 2)));
        return table;
    }

    public static String calibration(JsonNode calibration) {
        Columns table = new Columns().row("", "These markets", "Default");
        calibration
                .path("defaults")
                .properties()
                .forEach(figure -> table.row(
                        figure.getKey().replace('_', ' '),
                        fixed(calibration.path("measured").path(figure.getKey()), 2),
                        fixed(figure.getValue(), 2)));
        return new Report()
                .section("The long-run standard deviation of each figure's wander", table)
                .say(
                        "market.outlook.risk scales the defaults. A few years of one market can look calm by chance, so do not lower it on their word alone.")
                .toString();
    }

    public static String forward(JsonNode test) {
        Columns table = new Columns().row("", "Actual", "5 %", "Median", "95 %", "Percentile", "Interval score");
        test.path("totals")
                .forEach(total -> table.row(
                        total.path("figure").asText().replace('_', ' ') + ", " + total.path("first_year") + " to "
                                + total.path("last_year"),
                        money(total.path("actual")),
                        money(total.path("low")),
                        money(total.path("median")),
                        money(total.path("high")),
                        fixed(total.path("percentile"), 0),
                        fixed(total.path("interval_score"), 2)));
        long held = test.path("totals")
                .valueStream()
                .filter(total -> total.path("in_range").asBoolean())
                .count();
        return new Report()
                .say("The method " + test.path("method").asText()
                        + ", fitted to the earlier years and told the later ones' mean prices and capacity factor: "
                        + held + " of " + test.path("totals").size()
                        + " totals lie in their 5 to 95 % range. A lower interval score is better.")
                .section("Totals for 1 MW, with an electrolyser of 0.1 MW on the wind", table)
                .toString();
    }

    private static Columns solarFidelity(JsonNode methods) {
        Columns table = new Columns().row("", "Solar revenue", "Margin, mean", "worst");
        methods.properties()
                .forEach(method -> table.row(
                        method.getKey(),
                        percent(method.getValue().path("solar_revenue_error")),
                        percent(method.getValue().path("margin_error_mean")),
                        percent(method.getValue().path("margin_error_worst"))));
        return table;
    }

    private static Columns fidelity(JsonNode fidelity) {
        Columns table = new Columns()
                .row(
                        "",
                        "Wind revenue",
                        "Margin, mean",
                        "worst",
                        "Negative hours",
                        "Capture rate",
                        "Calm spell, h",
                        "Lag 1 h",
                        "24 h");
        BiConsumer<String, JsonNode> row = (name, score) -> {
            JsonNode profile = score.has("simulated") ? score.path("simulated") : score;
            table.row(
                    name,
                    percent(score.path("wind_revenue_error")),
                    percent(score.path("margin_error_mean")),
                    percent(score.path("margin_error_worst")),
                    percent(profile.path("negative_price_share")),
                    percent(profile.path("capture_rate")),
                    fixed(profile.path("calm_spell_hours_95"), 0),
                    fixed(profile.at("/price_autocorrelation/1"), 2),
                    fixed(profile.at("/price_autocorrelation/24"), 2));
        };
        row.accept("history", fidelity.path("history"));
        fidelity.path("methods").properties().forEach(method -> row.accept(method.getKey(), method.getValue()));
        return table;
    }

    public static String backtest(JsonNode backtest) {
        Report report = new Report()
                .say("The method " + backtest.path("method").asText() + ", fitted without each year in turn: "
                        + percent(backtest.path("coverage"))
                        + " of the figures lie in their simulated 5 to 95 % range, and "
                        + percent(backtest.path("coverage_given_mean_price"))
                        + " when the year's mean price is given.");
        for (String figure : List.of("wind_revenue", "electrolyser_margin")) {
            Columns table =
                    new Columns().row("Year", "Actual", "5 %", "Median", "95 %", "Percentile", "Given the mean");
            backtest.path("years")
                    .forEach(year -> table.row(
                            year.path("year").asText(),
                            money(year.path(figure).path("actual")),
                            money(year.path(figure).path("low")),
                            money(year.path(figure).path("median")),
                            money(year.path(figure).path("high")),
                            fixed(year.path(figure).path("percentile"), 0),
                            fixed(year.path(figure + "_given_mean_price").path("percentile"), 0)));
            report.section(
                    figure.startsWith("wind") ? "Revenue of 1 MW of wind" : "Margin of a 0.2 MW electrolyser on it",
                    table);
        }
        return report.warnings(backtest).toString();
    }

    static Report series(JsonNode document) {
        Report report = new Report();
        for (JsonNode series : document.path("series")) {
            int missing = series.path("missing_hours").asInt();
            report.say(series.path("file").asText() + ": "
                    + series.path("kind").asText().replace('_', ' ') + " from '"
                    + series.path("column").asText() + "', in "
                    + series.path("source_unit").asText()
                    + ", timed by " + series.path("time_zone").asText() + ". " + fixed(series.path("hours"), 0)
                    + " hours from " + series.path("first_hour").asText() + " to "
                    + series.path("last_hour").asText()
                    + (missing == 0 ? ", with no gaps" : ", with " + missing + " missing") + ". Mean "
                    + plain(series.path("mean")) + ", from " + plain(series.path("min")) + " to "
                    + plain(series.path("max")) + " (" + series.path("unit").asText() + ")."
                    + (series.hasNonNull("mean_capacity_factor")
                                    && !series.path("unit").asText().equals("fraction")
                            ? " That is a mean capacity factor of " + fixed(series.path("mean_capacity_factor"), 3)
                                    + "."
                            : ""));
        }
        return report;
    }
}
