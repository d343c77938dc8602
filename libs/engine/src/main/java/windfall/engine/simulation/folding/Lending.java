package windfall.engine.simulation.folding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import windfall.engine.model.ProjectModel;
import windfall.engine.model.Sampling;
import windfall.engine.simulation.accounts.GroupLives;
import windfall.engine.simulation.accounts.Loans;
import windfall.engine.simulation.accounts.SculptedLoans;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Role;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.simulation.wire.Task;

/**
 * Values the chunks that a worker could not, because their loan is sculpted on more paths than it had. They wait here
 * until those paths are in, and are then passed on in their order, as any other chunk is at once.
 */
public final class Lending implements Consumer<Chunk> {
    private final Function<Batch, ProjectModel> models;
    private final Predicate<Subject> keepsBaseLoan;
    private final Consumer<Chunk> next;
    private final Map<Work, Queue> queues = new HashMap<>();
    private @Nullable SculptedLoans base;

    /** The batches that share their loans. */
    private record Work(Subject subject, Task task) {}

    private record Waiting(Batch batch, List<GroupLives> groups) {}

    /** A subject that {@code keepsBaseLoan} is a future of the project as written, whose chunks must not come before that one's of the same paths. */
    public Lending(Function<Batch, ProjectModel> models, Predicate<Subject> keepsBaseLoan, Consumer<Chunk> next) {
        this.models = models;
        this.keepsBaseLoan = keepsBaseLoan;
        this.next = next;
    }

    @Override
    public void accept(Chunk chunk) {
        if (chunk instanceof Chunk.Unvalued own) {
            Batch batch = own.batch();
            queues.computeIfAbsent(new Work(batch.subject(), batch.task()), work -> new Queue(batch))
                    .add(own);
        } else {
            next.accept(chunk);
        }
    }

    private final class Queue {
        private final ProjectModel model;
        private final List<Waiting> waiting = new ArrayList<>();
        private final boolean keepsLoan;
        private @Nullable Loans loans;

        Queue(Batch first) {
            model = models.apply(first);
            keepsLoan = keepsBaseLoan.test(first.subject());
        }

        void add(Chunk.Unvalued chunk) {
            Batch batch = chunk.batch();
            waiting.add(new Waiting(
                    batch,
                    chunk.groups().stream()
                            .map(group -> GroupLives.of(model, group))
                            .toList()));
            SculptedLoans signed = base;
            if (keepsLoan && signed != null) {
                loans = (life, capexFactor) -> signed.of(life.role.equals(Role.ALONE) ? Role.ALONE : Role.DESIGN, 1);
            }
            if (loans != null) {
                passOn(loans);
            } else if (!keepsLoan
                    && batch.firstPath() + batch.paths() >= Math.min(batch.ofPaths(), Sampling.PATHS_FOR_A_LOAN)) {
                SculptedLoans sculpted = new SculptedLoans(
                        model.financing(),
                        waiting.stream().flatMap(own -> own.groups.stream()).toList());
                loans = sculpted;
                passOn(sculpted);
                sculpted.dropSample();
                if (batch.subject().equals(Subject.BASE) && batch.task() instanceof Task.Design) {
                    base = sculpted;
                }
            }
        }

        private void passOn(Loans sized) {
            waiting.forEach(own ->
                    next.accept(Chunk.joined(own.groups.stream().map(group -> group.value(own.batch, sized)))));
            waiting.clear();
        }
    }
}
