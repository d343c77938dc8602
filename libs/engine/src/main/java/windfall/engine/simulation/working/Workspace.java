package windfall.engine.simulation.working;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import windfall.engine.model.ProjectModel;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.simulation.wire.Task;

/** The large arrays that one thread reuses from batch to batch, and its way to give a batch up. */
public final class Workspace {

    private BooleanSupplier wanted = () -> true;
    private @Nullable PathYear wideYear;
    private @Nullable SweepRun sweep;

    /** From now on a batch ends in a {@link CancellationException}, between two years, once it is no longer wanted. */
    public Workspace whileWanted(BooleanSupplier stillWanted) {
        wanted = stillWanted;
        return this;
    }

    void checkWanted() {
        if (!wanted.getAsBoolean()) {
            throw new CancellationException("The batch is no longer wanted.");
        }
    }

    /** A wide year is several megabytes. */
    PathYear yearOf(PathGroup group) {
        if (!group.wide()) {
            return new PathYear(group);
        }
        wideYear = wideYear == null ? new PathYear(group) : wideYear;
        return wideYear;
    }

    /** A sweep's bins and records take long to make, so those of the last batch serve the next if they can. */
    SweepRun sweep(ProjectModel model, Task.Slice slice, PathGroup.Width width) {
        if (sweep != null && sweep.serves(model, slice, width)) {
            return sweep;
        }
        SweepRun fresh = new SweepRun(model, slice, width);
        sweep = fresh.bins().isPresent() && !model.financing().debt().sculpted() ? fresh : sweep;
        return fresh;
    }
}
