package windfall.engine.simulation.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;
import windfall.engine.series.PathGroup;

/**
 * What dispatch has made of one group of paths, before any loan.
 *
 * @param design null unless the task is the design's
 */
public record OperatedGroup(
        int firstPath,
        int paths,
        PathGroup.Width width,
        List<OperatedLife> lives,
        @Nullable DesignOperation design) {}
