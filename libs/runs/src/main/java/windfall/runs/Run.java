package windfall.runs;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Duration;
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
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.statistics.Moments;
import windfall.kit.kafka.Traces;

/** One valuation or option. Whoever changes it, or its batches, first locks this row. */
@Entity
@DynamicUpdate
public class Run {
    /** A shorter time says too little of a run's pace. */
    private static final double LEAST_PACED_SECONDS = 2;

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

    /** The estimate for all rounds, which may be more than is planned so far. */
    double expectedWork;

    /** The time that the work so far has taken. */
    double busySeconds;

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
            run.expectedWork = request.mayStopEarly() ? 0 : request.seconds();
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
        busySeconds = 0;
        npv = StoredProgress.bytes(Moments.NONE);
    }

    StoredRequest request() {
        return StoredRequest.read(Objects.requireNonNull(request));
    }

    void count(Chunk chunk) {
        batchesDone++;
        workDone += chunk.batch().seconds();
        if (chunk.parts().get(0) instanceof Chunk.OfDesign own && own.batch().ofTheResult()) {
            npv = StoredProgress.bytes(
                    StoredProgress.read(npv).plus(own.design().project().npv()));
        }
    }

    /** Adds the time since the last announcement. A wait far beyond a batch's estimate was an outage, which says nothing of the pace. */
    void addBusyTime(double batchSeconds) {
        busySeconds += Math.min(Duration.between(announcedAt, now()).toMillis() / 1000.0, 30 + 10 * batchSeconds);
    }

    Progress progress() {
        double all = Math.max(work, expectedWork);
        boolean paced = !status.ended() && workDone > 0 && busySeconds >= LEAST_PACED_SECONDS;
        Moments sofar = StoredProgress.read(npv);
        boolean any = sofar.paths() > 0;
        return new Progress(
                status == Status.DONE ? 1 : all == 0 ? 0 : Math.min(1, workDone / all),
                (int) sofar.paths(),
                paths,
                any ? sofar.mean() : null,
                any ? sofar.standardError() : null,
                paced ? Long.valueOf(Math.round(busySeconds * Math.max(0, all - workDone) / workDone)) : null);
    }

    public boolean ended() {
        return status.ended();
    }
}
