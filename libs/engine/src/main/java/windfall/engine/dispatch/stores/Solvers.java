package windfall.engine.dispatch.stores;

import java.util.List;
import java.util.Optional;
import windfall.engine.dispatch.programme.Statement;

/** What solves one statement's steps and links, through all windows of its year. */
final class Solvers {

    private final Statement statement;
    private final LinkPlanner links;
    private final Columns columns;
    private final StepSimplex simplex;
    private final Steps steps;
    private double unlinkedMargin = Double.NaN;

    /** The planner of links and the columns are scratch space, which serves one year after another. */
    Solvers(Statement statement, LinkPlanner links, Columns columns) {
        this.statement = statement;
        this.links = links;
        this.columns = columns;
        simplex = new StepSimplex(statement);
        steps = BusSteps.suit(statement) ? new BusSteps(statement, simplex, columns) : simplex;
    }

    Solvers of(Statement other) {
        return new Solvers(other, links, columns);
    }

    Statement statement() {
        return statement;
    }

    LinkPlanner links() {
        return links;
    }

    StepSimplex simplex() {
        return simplex;
    }

    Steps steps() {
        return steps;
    }

    Valuer valuer() {
        return new Valuer(statement.programme(), columns);
    }

    /** The size of what the stores, the contract and matching add to a year of this margin. It is never less than the margin's rounding. */
    double added(double margin) {
        if (Double.isNaN(unlinkedMargin)) {
            Solvers unlinked = of(Statement.relaxed(statement.year().unlinked()));
            unlinkedMargin = unlinked.valuer()
                    .margin(unlinked.steps.flows(
                            new Situation(0, statement.programme().steps(), List.of(), Optional.empty())));
        }
        return Math.max(
                1e-3 * Math.abs(margin), Math.abs(margin + statement.year().firmMargin() - unlinkedMargin));
    }
}
