package windfall.contracts;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;

/** How far each figure of a result may lie from that of an earlier release. */
record Leeway(JsonNode result) {
    private static final double EXACT = 1e-5;

    double of(String path, double frozen) {
        double exact = EXACT * (1 + Math.abs(frozen));
        if (path.matches("[^.]+\\.(project|option|market_model)(_as_written)?\\..*")) {
            return 0;
        }
        if (path.matches(".*(break_even_hydrogen_price|required_premium)_per_kg")) {
            return 0.01 + 2 * result.path("break_even_sampling_error_per_kg").asDouble() + planned(frozen);
        }
        if (path.matches(
                ".*\\.(npv\\w*|expected_npv)(\\.(mean|sd|standard_error|expected_shortfall_5|(percentiles|exceedance|histogram.edges)\\..*))?")) {
            return Math.max(exact, EXACT * investment())
                    + gapPerYear() * result.path("years").size();
        }
        if (path.matches(".*\\.years\\.\\d+\\.(margin|cash_flow)")) {
            return Math.max(exact, EXACT * investment()) + 2 * gapPerYear();
        }
        // Two plans that are both near the best may reach their margins by quite different flows.
        return gapPerYear() > 0
                        && path.matches(
                                "[^.]+\\.(operation|years|lcoh_parts_per_kg|npv_variance_shares)\\..*|.*histogram.counts.*")
                ? Math.abs(frozen) + 1
                : exact + planned(frozen);
    }

    /** What follows from a plan as a whole may move by the hundredth at which the rounds end. */
    private double planned(double frozen) {
        return gapPerYear() > 0 ? 0.01 * Math.abs(frozen) : 0;
    }

    /** A plan with limited foresight states what foresight would add, which is no leeway. */
    private double gapPerYear() {
        return result.at("/project/dispatch").hasNonNull("foresight_hours")
                ? 0
                : result.at("/operation/dispatch_bound/margin_per_year").asDouble();
    }

    private double investment() {
        return Stream.of("debt", "equity")
                .mapToDouble(key -> result.path("investment").path(key).asDouble())
                .sum();
    }
}
