package windfall.cli.report;

import static windfall.cli.report.Report.fixed;

import com.fasterxml.jackson.databind.JsonNode;

/** Stored sites, and what a valuation says of its own. */
public final class SiteReport {
    private SiteReport() {}

    public static String versions(JsonNode page) {
        Columns table = new Columns()
                .row("Id", "Version", "First hour", "Last hour", "Wind hours", "Mean", "Solar hours", "Mean");
        page.path("items")
                .forEach(site -> table.row(
                        site.path("id").asText(),
                        site.path("version").asText(),
                        site.path("first_hour").asText(),
                        site.path("last_hour").asText(),
                        fixed(site.path("wind_hours"), 0),
                        fixed(site.path("mean_capacity_factor"), 3),
                        fixed(site.path("solar_hours"), 0),
                        fixed(site.path("mean_solar_capacity_factor"), 3)));
        return page.path("items").isEmpty() ? "There are no sites." : table.toString();
    }

    /** After an upload or a restore. */
    public static String changed(JsonNode answer) {
        JsonNode site = answer.path("site");
        return HistoryReport.changes(MarketReport.series(answer), answer)
                .warnings(answer)
                .say(
                        site.isObject()
                                ? "The site " + site.path("id").asText() + " is at version " + site.path("version")
                                        + ". To use it, give a generator: site: {id: "
                                        + site.path("id").asText() + "}"
                                : "Nothing is stored.")
                .toString();
    }

    /** Each site of a valuation beside its fleet. */
    static void add(Report report, JsonNode generators) {
        Columns table =
                new Columns().row("", "Mean", "Capture rate", "Exceeded in 10 %", "50 %", "90 %", "Correlation");
        generators.valueStream().filter(own -> own.hasNonNull("site")).forEach(generator -> {
            JsonNode site = generator.path("site");
            table.row(
                    generator.path("name").asText(),
                    fixed(site.path("mean_capacity_factor"), 3),
                    fixed(site.path("capture_rate"), 2),
                    fixed(site.at("/duration_curve/2"), 2),
                    fixed(site.at("/duration_curve/10"), 2),
                    fixed(site.at("/duration_curve/18"), 2),
                    fixed(site.path("correlation"), 2) + ", "
                            + site.path("correlation_basis").asText().replace('_', ' '));
            if (!site.path("fleet_duration_curve").isEmpty()) {
                table.row(
                        "  its fleet",
                        "",
                        fixed(site.path("fleet_capture_rate"), 2),
                        fixed(site.at("/fleet_duration_curve/2"), 2),
                        fixed(site.at("/fleet_duration_curve/10"), 2),
                        fixed(site.at("/fleet_duration_curve/18"), 2),
                        "");
            }
        });
        if (generators.valueStream().anyMatch(own -> own.hasNonNull("site"))) {
            report.section("Sites, as capacity factors", table);
        }
    }
}
