package windfall.contracts.events;

import org.jspecify.annotations.Nullable;

/**
 * How far a run has come.
 *
 * @param share of the work that is expected; a further round can lower it
 * @param npvMean over the paths that are in
 * @param secondsLeft at the pace so far; null in the first seconds, and once the run has ended
 */
public record Progress(
        double share,
        int pathsDone,
        int paths,
        @Nullable Double npvMean,
        @Nullable Double npvStandardError,
        @Nullable Long secondsLeft) {}
