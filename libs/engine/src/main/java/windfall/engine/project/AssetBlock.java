package windfall.engine.project;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import windfall.engine.plant.Lifespan;

/** The keys of an asset that can have years of its own. */
public interface AssetBlock {
    @Nullable
    Integer firstYear();

    @Nullable
    Integer lastYear();

    /** It ends with the project, where that closes. */
    default Lifespan lifespan(Project project) {
        int start = project.startYear();
        Integer last = lastYear();
        boolean endsEarly = last != null && last - start < project.lifetimeYears() - 1;
        return new Lifespan(
                Objects.requireNonNullElse(firstYear(), start) - start,
                Math.min(project.lastOpenYear(), endsEarly ? Objects.requireNonNull(last) - start : Integer.MAX_VALUE));
    }
}
