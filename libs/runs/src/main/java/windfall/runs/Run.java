package windfall.runs;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.UUID;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;
import windfall.contracts.events.Progress;
import windfall.contracts.events.Status;
import windfall.contracts.stored.StoredProgress;
import windfall.contracts.stored.StoredRequest;
import windfall.engine.Engine;
import windfall.engine.statistics.Moments;
import windfall.kit.kafka.Traces;

/** One valuation or option. Whoever changes it, or its batches, first locks this row. */
@Entity
@DynamicUpdate
public class Run {
    @Id
    String id;

    UUID incarnation;
    String name;

    @Enumerated(EnumType.STRING)
    Status status;

    @Nullable
    String error;

    @Nullable
    String errorKind;

    @Nullable
    String watchId;

    /** A quick estimate is read only by its id, and is soon deleted. */
    boolean estimate;

    String requestHash;

    /** Null if the request was refused. */
    @Nullable
    String request;

    @Nullable
    String marketId;

    @Nullable
    Integer marketVersion;

    String engineVersion;
    String trace;
    Instant createdAt;

    @Nullable
    Instant finishedAt;

    /** All batches so far are in, and the study must say what follows. */
    boolean needsStep;

    int batches;
    int batchesOrdered;
    int batchesDone;
    double work;
    double workDone;
    int paths;

    /** Running moments, in the order of arrival. Only progress shows them. */
    byte[] npv;

    Instant announcedAt;

    @Nullable
    String headline;

    static Run queued(String id, String requestHash, RunKind.@Nullable Request request, @Nullable String watchId) {
        Run run = new Run();
        run.id = id;
        run.requestHash = requestHash;
        run.watchId = watchId;
        run.name = request == null ? "Refused request" : request.name();
        run.status = Status.QUEUED;
        run.trace = Traces.current();
        run.createdAt = now();
        run.announcedAt = run.createdAt;
        run.restart();
        if (request != null) {
            run.request = StoredRequest.text(request.document(), request.written(), request.warnings());
            run.paths = request.paths();
            run.marketId = request.markets().isEmpty()
                    ? null
                    : request.markets().get(0).id();
            run.marketVersion = request.markets().isEmpty()
                    ? null
                    : request.markets().get(0).version();
        }
        return run;
    }

    /** To the database's precision, so that a time reads back as it was first shown. */
    static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }

    /** Forgets all work; chunks that are still on their way no longer match. */
    void restart() {
        incarnation = UUID.randomUUID();
        engineVersion = Engine.VERSION;
        needsStep = true;
        batches = 0;
        batchesOrdered = 0;
        batchesDone = 0;
        work = 0;
        workDone = 0;
        npv = StoredProgress.bytes(Moments.NONE);
    }

    StoredRequest request() {
        return StoredRequest.read(Objects.requireNonNull(request));
    }

    Progress progress() {
        Moments sofar = StoredProgress.read(npv);
        boolean any = sofar.paths() > 0;
        return new Progress(
                status == Status.DONE ? 1 : work == 0 ? 0 : Math.min(1, workDone / work),
                (int) sofar.paths(),
                paths,
                any ? sofar.mean() : null,
                any ? sofar.standardError() : null);
    }

    public boolean ended() {
        return status.ended();
    }
}
