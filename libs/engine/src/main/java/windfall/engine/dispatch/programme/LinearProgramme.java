package windfall.engine.dispatch.programme;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Hands a programme to OR-Tools' CLP. It sets no time limit, since CLP counts the processor time of the whole process, by which a busy
 * worker would fail a good request. A batch's deadline bounds the wait.
 */
public final class LinearProgramme {

    private static final double ANY = Double.POSITIVE_INFINITY;

    static {
        Loader.loadNativeLibraries();
    }

    private final Programme programme;
    private final MPSolver solver;
    private final MPVariable[][] flows;

    private LinearProgramme(Programme programme, MPSolver solver) {
        this.programme = programme;
        this.solver = solver;
        flows = new MPVariable[programme.flows().size()][programme.steps()];
    }

    /** The result is empty if the firm draws cannot be met. */
    public static Optional<Plan> solve(Programme programme) {
        MPSolver solver = MPSolver.createSolver("CLP");
        try {
            return new LinearProgramme(programme, solver).solve();
        } finally {
            // The model lives outside the heap, where the collector feels no pressure to free it.
            solver.delete();
        }
    }

    private Optional<Plan> solve() {
        for (int step = 0; step < programme.steps(); step++) {
            addStep(step);
        }
        Map<Integer, MPVariable> opening = new HashMap<>();
        for (int i = 0; i < programme.links().size(); i++) {
            if (programme.links().get(i) instanceof Link.Store store) {
                opening.put(i, addStore(store));
            } else {
                addQuota((Link.Quota) programme.links().get(i));
            }
        }
        solver.objective().setMaximization();
        MPSolver.ResultStatus status = run();
        if (status == MPSolver.ResultStatus.INFEASIBLE) {
            return Optional.empty();
        }
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new IllegalStateException("The linear programme of a year ended as " + status
                    + ". With dispatch.foresight_hours: 8784, the fast dispatcher plans the same year.");
        }
        Plan plan = Plan.idle(programme, programme.steps());
        for (int flow = 0; flow < flows.length; flow++) {
            for (int step = 0; step < programme.steps(); step++) {
                plan.mw()[flow][step] = (float) Math.max(0, flows[flow][step].solutionValue());
            }
        }
        opening.forEach((link, level) -> plan.openingMwh()[link] = level.solutionValue());
        return Optional.of(plan);
    }

    private void addStep(int step) {
        for (Flow flow : programme.flows()) {
            flows[flow.index()][step] = solver.makeNumVar(0, flow.mostMw().at(step), "");
            solver.objective()
                    .setCoefficient(flows[flow.index()][step], flow.gain().at(step));
        }
        for (Programme.Row row : programme.rows()) {
            double limit = row.limitMw().at(step);
            add(solver.makeConstraint(row.balance() ? limit : -ANY, limit), row.terms(), step);
        }
    }

    /** The last step leads into the first. The result is the opening state of charge. */
    private MPVariable addStore(Link.Store store) {
        MPVariable[] level = solver.makeNumVarArray(programme.steps(), 0, store.capacityMwh());
        for (int step = 0; step < level.length; step++) {
            double drain = store.drainMw().at(step);
            MPConstraint balance = solver.makeConstraint(drain, drain);
            add(balance, store.terms(), step);
            balance.setCoefficient(level[step], 1 / programme.stepHours());
            balance.setCoefficient(level[(step + 1) % level.length], -1 / programme.stepHours());
        }
        return level[0];
    }

    private void addQuota(Link.Quota quota) {
        for (int from = 0, to; from < programme.steps(); from = to) {
            to = programme.market().end(quota.period(), from);
            MPConstraint period = solver.makeConstraint(-quota.allowedMw() * (to - from), ANY);
            IntStream.range(from, to)
                    .filter(step -> quota.counts().at(step) > 0)
                    .forEach(step -> add(period, quota.terms(), step));
        }
    }

    private void add(MPConstraint row, List<Flow.Term> terms, int step) {
        terms.forEach(term -> row.setCoefficient(flows[term.flow().index()][step], term.weight()));
    }

    /** A contract leaves so many equal plans that the simplex method takes minutes on a year, and the barrier method seconds. */
    private MPSolver.ResultStatus run() {
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            parameters.setIntegerParam(
                    MPSolverParameters.IntegerParam.LP_ALGORITHM,
                    MPSolverParameters.LpAlgorithmValues.BARRIER.swigValue());
            return solver.solve(parameters);
        } finally {
            parameters.delete();
        }
    }
}
