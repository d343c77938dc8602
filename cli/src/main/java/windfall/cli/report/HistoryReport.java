package windfall.cli.report;

import static windfall.cli.report.Report.fixed;
import static windfall.cli.report.Report.plain;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The hours that markets hold, their versions, and changes to them. */
public final class HistoryReport {

    private HistoryReport() {}

    public static String markets(JsonNode page) {
        Columns table = new Columns()
                .row("Id", "Version", "Currency", "First hour", "Last hour", "Price hours", "Wind", "Solar");
        page.path("items")
                .forEach(market -> table.row(
                        market.path("id").asText(),
                        market.path("version").asText("-"),
                        market.path("currency").asText(),
                        market.path("first_hour").asText("-"),
                        market.path("last_hour").asText("-"),
                        fixed(market.path("price_hours"), 0),
                        fixed(market.path("wind_hours"), 0),
                        fixed(market.path("solar_hours"), 0)));
        return "Markets: " + page.path("total") + "." + (page.path("items").isEmpty() ? "" : "\n\n" + table);
    }

    public static String market(JsonNode market) {
        Columns table =
                new Columns().row("Version", "Made", "First hour", "Last hour", "Hours", "Mean price", "Restored from");
        market.path("models")
                .forEach(model -> table.row(
                        model.path("version").asText(),
                        model.path("created_at").asText(),
                        model.path("first_hour").asText(),
                        model.path("last_hour").asText(),
                        fixed(model.path("hours"), 0),
                        fixed(model.path("mean_price_per_mwh"), 2),
                        model.path("restored_from").asText("")));
        Report report = new Report().say(state(market));
        return (market.path("models").isEmpty() ? report : report.section("Its newest versions", table)).toString();
    }

    private static String state(JsonNode market) {
        String name = "The market " + market.path("id").asText();
        if (market.path("deleted").asBoolean()) {
            return name + " is deleted. Restoring a version brings it back.";
        }
        return name + (market.hasNonNull("version") ? " is at version " + market.path("version") : " has no model")
                + ". It has "
                + fixed(market.path("price_hours"), 0) + " hours of price in "
                + market.path("currency").asText() + ", "
                + fixed(market.path("wind_hours"), 0) + " of wind and " + fixed(market.path("solar_hours"), 0)
                + " of solar"
                + (market.hasNonNull("first_hour")
                        ? ", from " + market.path("first_hour").asText() + " to "
                                + market.path("last_hour").asText()
                        : "")
                + ". Its zone is " + market.path("time_zone").asText() + "."
                + (market.hasNonNull("lacks")
                        ? " These hours give no model. " + market.path("lacks").asText()
                        : "");
    }

    /** After a restore or a removal. */
    public static String changed(JsonNode answer) {
        return changes(new Report(), answer).say(state(answer)).toString();
    }

    static Report changes(Report report, JsonNode answer) {
        answer.path("changes").forEach(change -> report.say(change(change)));
        boolean lost = answer.path("changes")
                .valueStream()
                .anyMatch(change -> change.hasNonNull("replaced")
                        || change.path("removed_hours").asInt() > 0);
        if (answer.has("changes") && answer.path("changes").isEmpty()) {
            report.say("No stored hour changes.");
        } else if (lost && answer.hasNonNull("previous_version")) {
            report.say("Version " + answer.path("previous_version") + " has the hours from before.");
        }
        return report;
    }

    private static String change(JsonNode change) {
        JsonNode replaced = change.path("replaced");
        List<String> counts = new ArrayList<>();
        Stream.of("added", "removed")
                .filter(what -> change.path(what + "_hours").asInt() > 0)
                .forEach(what -> counts.add(fixed(change.path(what + "_hours"), 0) + " " + what));
        if (replaced.isObject()) {
            counts.add(fixed(replaced.path("hours"), 0) + " replaced, whose mean goes from "
                    + plain(replaced.path("mean_before")) + " to "
                    + plain(replaced.path("mean_after")) + ". The largest change is "
                    + plain(replaced.path("largest_change")) + ", at "
                    + replaced.path("largest_change_at").asText());
        }
        return "Hours of " + change.path("series").asText() + ": " + String.join(", ", counts) + "."
                + (change.hasNonNull("mean_before") && change.hasNonNull("mean_after")
                        ? " The mean of all goes from " + plain(change.path("mean_before")) + " to "
                                + plain(change.path("mean_after")) + "."
                        : "");
    }
}
