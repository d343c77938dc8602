package windfall.engine.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.dispatch.Step;
import windfall.engine.project.Blocks;
import windfall.engine.project.KeyWords;
import windfall.engine.project.Project;
import windfall.engine.project.SolveBlock;
import windfall.engine.report.Goal;
import windfall.engine.report.Results;
import windfall.engine.report.Valuation;
import windfall.engine.series.PathGroup;
import windfall.engine.simulation.wire.Batch;
import windfall.engine.simulation.wire.Chunk;
import windfall.engine.simulation.wire.Subject;
import windfall.engine.simulation.wire.Task;

/**
 * A valuation at the value of one key that meets a goal. Values are tried on a sample of the paths, and then on all,
 * each with its own sizing and loan but without variants and break-evens. The answer is then valued in full.
 */
public final class SolveStudy implements Study<Valuation> {
    /** A run of at least this many paths is first solved on a sample, which is about a sixteenth of them. */
    private static final int LEAST_SAMPLED_PATHS = 128;

    /** The misses at which a search ends: on a sample, on many paths, and on a single one. */
    private static final double SAMPLE_TOLERANCE = 1e-3;

    private static final double TOLERANCE = 1e-5;
    private static final double SINGLE_PATH_TOLERANCE = 1e-8;

    /** All attempts together cost about as much as this many on all paths. */
    private static final int ATTEMPTS = 5;

    private final SolveBlock block;
    private final boolean whole;
    private final DoubleFunction<ValuationStudy> atValue;
    private final Map<Double, ValuationStudy> studies = new ConcurrentHashMap<>();

    /** A finished attempt need not be added up again in every round. */
    private final Map<Batch.Attempt, Goal.Reading> readings = new ConcurrentHashMap<>();

    /** With {@code whole}, the key takes only whole numbers. */
    public SolveStudy(SolveBlock block, boolean whole, DoubleFunction<ValuationStudy> atValue) {
        this.block = block;
        this.whole = whole;
        this.atValue = atValue;
    }

    private ValuationStudy at(double value) {
        return studies.computeIfAbsent(value, atValue::apply);
    }

    @Override
    public double seconds() {
        SizedVariants attempt = projects(new Batch.Attempt(block.to(), Batch.Stage.ALL_PATHS));
        return at(block.to()).seconds() + ATTEMPTS * ValuationStudy.seconds(attempt, Task.Detail.HEADLINE);
    }

    private Project widest() {
        return at(block.to()).projects.variants.base();
    }

    private SizedVariants projects(Batch.Attempt attempt) {
        SizedVariants all = at(attempt.value()).projects;
        return switch (attempt.stage()) {
            case SAMPLE -> all.baseAlone(this::onSample);
            case ALL_PATHS -> all.baseAlone(UnaryOperator.identity());
            case ANSWER -> all;
        };
    }

    private Project onSample(Project project) {
        int groups = Math.max(1, Math.min(16, widest().paths() / 16 / PathGroup.WIDE_SLOTS));
        return Blocks.with(
                Blocks.with(project, "simulation.paths", groups * PathGroup.WIDE_SLOTS),
                "simulation.targetStandardError",
                null);
    }

    @Override
    public Project project(Batch batch) {
        return projects(Objects.requireNonNull(batch.attempt())).project(batch);
    }

    @Override
    public Step<Valuation> next(Iterable<Chunk> chunks) {
        Map<Batch.Attempt, ValuationRounds> begun = new HashMap<>();
        for (Chunk chunk : chunks) {
            Batch.Attempt attempt = Objects.requireNonNull(chunk.batch().attempt());
            if (!readings.containsKey(attempt)) {
                begun.computeIfAbsent(attempt, this::rounds).add(chunk);
            }
        }
        Optional<SolveSearch.Guess> guess = Optional.empty();
        boolean ambiguous = false;
        if (widest().paths() >= LEAST_SAMPLED_PATHS) {
            SolveSearch sample = new SolveSearch(block, whole, SAMPLE_TOLERANCE, guess);
            List<Batch> batches = advance(sample, Batch.Stage.SAMPLE, begun);
            if (!batches.isEmpty()) {
                return Step.more(batches);
            }
            guess = sample.guess();
            ambiguous = sample.isAmbiguous();
        }
        SolveSearch search =
                new SolveSearch(block, whole, widest().paths() == 1 ? SINGLE_PATH_TOLERANCE : TOLERANCE, guess);
        List<Batch> batches = advance(search, Batch.Stage.ALL_PATHS, begun);
        if (!batches.isEmpty()) {
            return Step.more(batches);
        }
        if (search.outcome() instanceof SolveSearch.Missed missed) {
            // A lower value would lower the figure too, so the start of the range is all that is needed.
            if (!missed.jumps()
                    && missed.low().gap() > 0
                    && missed.low().gap() < missed.high().gap()) {
                return answer(missed.low(), true, false, begun);
            }
            throw new InvalidInput("solve", explain(missed));
        }
        return answer(((SolveSearch.Met) search.outcome()).point(), false, ambiguous || search.isAmbiguous(), begun);
    }

    private ValuationRounds rounds(Batch.Attempt attempt) {
        return new ValuationRounds(
                projects(attempt),
                attempt.stage() == Batch.Stage.ANSWER ? Task.Detail.FULL : Task.Detail.HEADLINE,
                true);
    }

    /** Takes a search as far as the chunks allow. The result is the batches that it waits for, or none if it has ended. */
    private List<Batch> advance(SolveSearch search, Batch.Stage stage, Map<Batch.Attempt, ValuationRounds> begun) {
        List<Batch> batches = new ArrayList<>();
        while (batches.isEmpty() && search.outcome() instanceof SolveSearch.Next next) {
            for (double value : next.values()) {
                Batch.Attempt attempt = new Batch.Attempt(value, stage);
                Goal.Reading reading = readings.get(attempt);
                if (reading == null) {
                    ValuationRounds rounds = begun.computeIfAbsent(attempt, this::rounds);
                    List<Batch> missing = rounds.missing();
                    missing.forEach(batch -> batches.add(batch.in(attempt)));
                    if (!missing.isEmpty()) {
                        continue;
                    }
                    reading = block.goal().read(rounds.of(Subject.BASE));
                    readings.put(attempt, reading);
                }
                search.add(value, reading);
            }
        }
        return batches;
    }

    private Step<Valuation> answer(
            SolveSearch.Point point, boolean exceeded, boolean ambiguous, Map<Batch.Attempt, ValuationRounds> begun) {
        double value = point.value();
        Batch.Attempt attempt = new Batch.Attempt(value, Batch.Stage.ANSWER);
        ValuationRounds rounds = begun.computeIfAbsent(attempt, this::rounds);
        List<Batch> batches =
                rounds.missing().stream().map(batch -> batch.in(attempt)).toList();
        if (!batches.isEmpty()) {
            return Step.more(batches);
        }
        return Step.done(at(value)
                .result(
                        rounds,
                        Optional.of(new Results.Answer(
                                new Valuation.Solved(block.key(), value), sentence(point, exceeded))),
                        exceeded ? List.of() : doubts(value, ambiguous)));
    }

    private String sentence(SolveSearch.Point point, boolean exceeded) {
        Goal goal = block.goal();
        Project project = at(point.value()).projects.variants.base();
        Double reached = point.reading().figure();
        String gives = KeyWords.of(project, block.key(), point.value()) + " gives ";
        if (!exceeded) {
            return gives + goal.inWords(goal.target(), project.currency()) + ".";
        }
        return "The target is already met at the start of the range. " + gives
                + (reached == null ? "more than it asks" : goal.inWords(reached, project.currency())) + ".";
    }

    private List<String> doubts(double value, boolean ambiguous) {
        if (value == block.from() || value == block.to()) {
            return List.of("The target of solve is met at the very end of its range, so " + block.key()
                    + " may have no say in it.");
        }
        return ambiguous
                ? List.of("More than one value of " + block.key()
                        + " meets the target of solve. Narrow the range to find another.")
                : List.of();
    }

    private String explain(SolveSearch.Missed missed) {
        Goal goal = block.goal();
        String currency = widest().currency();
        String figure = Words.of(goal.figure());
        String low = goal.show(missed.low().reading().figure(), currency);
        String high = goal.show(missed.high().reading().figure(), currency);
        String target = goal.show(goal.target(), currency);
        String from = Words.number(missed.low().value());
        String to = Words.number(missed.high().value());
        if (!missed.jumps()) {
            return "No value of " + block.key() + " in the range brings " + figure + " to " + target + ". It is " + low
                    + " at " + from + " and " + high + " at " + to + ". Widen the range, or change the target.";
        }
        return figure + " jumps across " + target + ", from " + low + " to " + high + ", where " + block.key()
                + (from.equals(to) ? " passes " + from : " goes from " + from + " to " + to)
                + ". No value meets the target, so run the project at one on either side.";
    }
}
