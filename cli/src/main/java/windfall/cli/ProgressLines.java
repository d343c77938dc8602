package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Optional;
import windfall.engine.checks.Money;

/** A run's progress in one line, and the choice of the lines that are worth a place in a log. */
final class ProgressLines {
    private static final int BAR = 30;
    private static final long FIRST_SILENCE_SECONDS = 10;
    private static final long LONGEST_SILENCE_SECONDS = 60;

    private int loggedTenths = -1;
    private long dueSeconds = FIRST_SILENCE_SECONDS;

    /** A log gets a line for each tenth, and one after a silence, which is short at first. */
    Optional<String> forLog(JsonNode progress, long secondsSoFar) {
        int tenths = (int) (10 * progress.path("share").asDouble());
        if (tenths == loggedTenths && secondsSoFar < dueSeconds) {
            return Optional.empty();
        }
        loggedTenths = tenths;
        dueSeconds = secondsSoFar + Math.min(LONGEST_SILENCE_SECONDS, Math.max(FIRST_SILENCE_SECONDS, secondsSoFar));
        return Optional.of(line(progress));
    }

    /** The time left comes before the estimate, so that a narrow terminal still shows it. */
    static String line(JsonNode progress) {
        double share = progress.path("share").asDouble();
        int filled = (int) (BAR * share);
        String left = progress.hasNonNull("seconds_left")
                ? ", about " + Durations.inWords(progress.path("seconds_left").asLong()) + " left"
                : "";
        String estimate = progress.hasNonNull("npv_mean")
                ? String.format(
                        Locale.ROOT,
                        "  %d of %d paths, NPV %s +/- %s",
                        progress.path("paths_done").asInt(),
                        progress.path("paths").asInt(),
                        Money.of(progress.path("npv_mean").asDouble()),
                        Money.of(progress.path("npv_standard_error").asDouble()))
                : "";
        return String.format(
                Locale.ROOT,
                "[%s%s] %3.0f %%%s%s",
                "#".repeat(filled),
                ".".repeat(BAR - filled),
                100 * share,
                left,
                estimate);
    }
}
