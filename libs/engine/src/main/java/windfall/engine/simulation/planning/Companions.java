package windfall.engine.simulation.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import windfall.engine.model.ProjectModel;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.wire.Batch;

/** The variants whose designs are valued in the batches of another project, which leads them. */
final class Companions {
    /** These bound a chunk's size and, under sculpted loans, the lives that wait for theirs. */
    private static final int MOST = 15;

    private static final int MOST_SCULPTED = 3;

    /** A planned year is dear and often shared, so plants with stores join until one group could take this long. */
    private static final double SHARED_PLANS_SECONDS = 4;

    private final ProjectModel leader;
    private final List<Member> members = new ArrayList<>();

    private record Member(Batch.Companion companion, double seconds, int unvaluedLines) {}

    Companions(ProjectModel leader) {
        this.leader = leader;
    }

    /**
     * Adds a variant if it can share the leader's paths and there is room, and returns whether it did.
     *
     * @param unvaluedLines those that its design adds to a chunk, for each year of each path
     * @param takenSeconds the work of one group so far, with the companions that have joined
     */
    boolean add(Batch.Companion companion, ProjectModel model, int unvaluedLines, double takenSeconds) {
        PathGroup.Width width = Routing.width(leader);
        double seconds = new WorkEstimate(model, 0).beside(leader, Planner.cellsOf(model, companion.detail()));
        boolean anySculpted = leader.financing().debt().sculpted() || unvaluedLines + unvaluedLines() > 0;
        boolean joins = members.size() < (anySculpted ? MOST_SCULPTED : MOST)
                && (takenSeconds + seconds) * (width == PathGroup.Width.WIDE ? 1 : width.paths())
                        <= (leader.written().plansAhead() ? SHARED_PLANS_SECONDS : Planner.BATCH_SECONDS)
                && width == Routing.width(model)
                && areAlike(leader, model);
        if (joins) {
            members.add(new Member(companion, seconds, unvaluedLines));
        }
        return joins;
    }

    List<Batch.Companion> list() {
        return members.stream().map(Member::companion).toList();
    }

    double seconds() {
        return members.stream().mapToDouble(Member::seconds).sum();
    }

    int unvaluedLines() {
        return members.stream().mapToInt(Member::unvaluedLines).sum();
    }

    /**
     * Whether two projects on one market can go through the years together. They need the same prices of hydrogen and
     * draws on every path, and the same hours. The same days will do, unless planning stores dwarfs making paths.
     */
    private static boolean areAlike(ProjectModel one, ProjectModel other) {
        return (one.market().equals(other.market())
                        || (one.market().drawsDaysLike(other.market())
                                && !one.written().plansAhead()
                                && !other.written().plansAhead()))
                && one.sampling().equals(other.sampling())
                && one.hydrogen().volatility() == other.hydrogen().volatility()
                && one.hydrogen().correlationWithPower() == other.hydrogen().correlationWithPower()
                && one.uncertainty().inputs().equals(other.uncertainty().inputs())
                && Arrays.deepEquals(
                        one.uncertainty().loadings(), other.uncertainty().loadings());
    }
}
