package windfall.contracts.events;

import org.jspecify.annotations.Nullable;
import windfall.engine.project.MarketBlock;
import windfall.engine.project.Project;

/** One immutable version of a market's model. */
public record MarketRef(String id, int version) {

    /** Null unless the project's market is one that the platform holds, pinned to a version. */
    public static @Nullable MarketRef of(Project project) {
        MarketBlock market = project.market();
        return market.id() == null || market.version() == null ? null : new MarketRef(market.id(), market.version());
    }
}
