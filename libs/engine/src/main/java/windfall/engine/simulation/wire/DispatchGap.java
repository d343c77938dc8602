package windfall.engine.simulation.wire;

import org.jspecify.annotations.Nullable;

/**
 * The fast dispatcher against the linear programme, in one year of the first path and with the whole of it known. Money
 * is at first-year prices, and a margin here includes what dispatch counts for credits.
 *
 * @param addedMargin the programme's margin, less that of the plant without its stores, contract and matching
 * @param gap what the fast dispatcher's margin lacks, as a share of the size of that, which is null where it is 0
 */
public record DispatchGap(
        int year,
        double fastMargin,
        double programmeMargin,
        double addedMargin,
        @Nullable Double gap) {}
