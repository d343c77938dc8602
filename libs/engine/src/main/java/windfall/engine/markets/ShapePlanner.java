package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.series.Series;

/** Plans the multiples of each operating year, and says what is wrong with a shape that they cannot give. */
final class ShapePlanner {
    /** A given figure must be met this closely. It leaves room within 1 % for the error of the measurement. */
    private static final double MET = 0.006;

    /** A measurement of the mean over paths serves all years whose figures and risks lie this near its own. */
    private static final double NEAR = 0.1;

    private static final int MOST_MEASUREMENTS = 3;

    /** A figure that is not given draws a warning if it leaves its recent history by more than this. */
    private static final double DRIFTED = 0.05;

    /** Years look unlike history where a part of the price shrinks by this much more than the spread does. */
    private static final double FLATTENED = 0.2;

    /** Late in a life the risk hardly grows, and within this share a year takes the solution of the one before. */
    private static final double SHARED = 0.005;

    private static final double LOWEST_FIGURE = 0.01;
    private static final double HIGHEST_FIGURE = 10;
    private static final int HALVINGS = 8;

    private final PathRequest request;
    private final List<Shape.Figure> figures;
    private final Set<String> warnings = new LinkedHashSet<>();

    /** A year within the history counts as the one after it. */
    private final int firstYearAhead;

    private final Outlook outlook;
    private final Reshaper reshaper;
    private final ShapeSolver solver;
    private final double[] recent;

    /** What one year asks for. */
    private record Target(double[] wanted, boolean[] given, int yearsAhead) {
        Target with(int figure, double value, boolean isGiven) {
            Target changed = new Target(wanted.clone(), given.clone(), yearsAhead);
            changed.wanted[figure] = value;
            changed.given[figure] = isGiven;
            return changed;
        }

        double miss(ShapeSolver.Solution found, int figure) {
            return Math.abs(found.mean()[figure] / wanted[figure] - 1);
        }

        IntStream givenFigures() {
            return IntStream.range(0, given.length).filter(figure -> given[figure]);
        }

        boolean isMetBy(ShapeSolver.Solution found) {
            return givenFigures().allMatch(figure -> miss(found, figure) <= MET);
        }
    }

    ShapePlanner(
            PathRequest request, Outlook outlook, DayWalk walk, Reshaper reshaper, Map<Series, float[]> siteOutputs) {
        this.request = request;
        this.outlook = outlook;
        this.reshaper = reshaper;
        figures = Shape.Figure.of(List.copyOf(siteOutputs.keySet()));
        firstYearAhead = Math.max(1, request.startYear() - walk.lastYear());
        MeanShape shape = new MeanShape(walk, reshaper, List.copyOf(siteOutputs.values()));
        solver = new ShapeSolver(shape);
        recent = shape.recent();
    }

    ShapePlan plan() {
        List<ShapeSolver.Solution> years = new ArrayList<>();
        Target solved = target(0);
        Found found = afresh(solved);
        for (int year = 0; year < request.years(); year++) {
            Target target = target(year);
            if (!Arrays.equals(target.wanted, solved.wanted)
                    || !ShapeSolver.areNear(wander(target).sds(), wander(solved).sds(), SHARED)) {
                // A search that fails from the year before gets a second try, from the history.
                Found onward = onward(target, found);
                found = target.isMetBy(onward.solution) ? onward : afresh(target);
                solved = target;
            }
            check(request.startYear() + year, target, found.solution);
            years.add(found.solution);
        }
        return new ShapePlan(figures, firstYearAhead, years, List.copyOf(warnings));
    }

    private Target target(int year) {
        Target target = new Target(recent, new boolean[figures.size()], firstYearAhead + year);
        for (Map.Entry<Shape.Figure, List<Double>> given : outlook.given().entrySet()) {
            target = target.with(
                    figures.indexOf(given.getKey()), given.getValue().get(year), true);
        }
        return target;
    }

    /** A unit more of an output's multiple raises its capture rate by that output's variance. */
    private Wander wander(Target target) {
        double spread = target.wanted[figures.indexOf(Shape.Figure.PRICE_SPREAD)];
        double[] variances = reshaper.outputVariances;
        return new Wander(IntStream.range(0, figures.size())
                .mapToDouble(i -> outlook.risk()
                        * outlook.wander().sd(figures.get(i), target.yearsAhead)
                        * (i >= variances.length ? 1 : variances[i] > 1e-3 ? spread / variances[i] : 0))
                .toArray());
    }

    /** A solution, and the one whose measurement it rests on. */
    private record Found(ShapeSolver.Solution solution, ShapeSolver.Solution measured) {
        boolean isNearMeasurement() {
            return ShapeSolver.areNear(solution.mean(), measured.mean(), NEAR)
                    && ShapeSolver.areNear(
                            solution.wander().sds(), measured.wander().sds(), NEAR);
        }
    }

    private Found afresh(Target target) {
        ShapeSolver.Solution history = solver.measured(reshaper.unchanged(), wander(target));
        return onward(target, new Found(history, history));
    }

    private Found onward(Target target, Found start) {
        Found found = new Found(solve(target, start.solution), start.measured);
        for (int i = 0; i < MOST_MEASUREMENTS && !found.isNearMeasurement(); i++) {
            ShapeSolver.Solution measured = solver.measured(found.solution.centre(), found.solution.wander());
            found = new Found(solve(target, measured), measured);
        }
        return found;
    }

    private ShapeSolver.Solution solve(Target target, ShapeSolver.Solution start) {
        return solver.solve(target.wanted, target.given, wander(target), start);
    }

    private void check(int calendarYear, Target target, ShapeSolver.Solution found) {
        if (!target.isMetBy(found)) {
            throw refusal(calendarYear, target, found);
        }
        IntStream.range(0, figures.size())
                .filter(figure -> target.miss(found, figure) > DRIFTED)
                .forEach(
                        figure -> warnings.add(
                                key(figure)
                                        + " cannot stay at its recent history beside the rest of the outlook, so it moves too. The result shows it by year."));
        int spread = figures.indexOf(Shape.Figure.PRICE_SPREAD);
        if (Math.min(found.centre()[spread], found.centre()[spread + 1])
                < FLATTENED * found.mean()[spread] / recent[spread]) {
            warnings.add(
                    "To meet market.outlook, most of the history's own ups and downs are flattened, so these years look unlike any that it has. "
                            + "Check that the figures fit together: lower capture rates come with wider spreads.");
        }
    }

    private String key(int figure) {
        return "market.outlook." + Words.of(figures.get(figure));
    }

    /** It names the figure that is furthest off, among those without which the rest can be met. Failing that, it takes one on its own. */
    private InvalidInput refusal(int calendarYear, Target target, ShapeSolver.Solution found) {
        List<Integer> suspects = target.givenFigures()
                .boxed()
                .sorted(Comparator.comparingDouble(figure -> -target.miss(found, figure)))
                .toList();
        Target rest = target;
        for (int figure : suspects) {
            rest = rest.with(figure, recent[figure], false);
            Target without = target.with(figure, recent[figure], false);
            ShapeSolver.Solution free = afresh(without).solution;
            if (without.isMetBy(free)) {
                return refusal(
                        calendarYear,
                        target,
                        figure,
                        suspects.size() > 1 ? "Beside the other figures, it" : "It",
                        range(without, figure, free));
            }
        }
        return refusal(
                calendarYear,
                target,
                suspects.get(0),
                "The other figures do not fit together either. On its own it",
                range(rest, suspects.get(0), afresh(rest).solution));
    }

    private InvalidInput refusal(int calendarYear, Target target, int figure, String subject, String range) {
        return new InvalidInput(
                key(figure),
                Words.number(target.wanted[figure]) + " in " + calendarYear + " cannot be met on this history. "
                        + subject + " can be " + range + ".");
    }

    private String range(Target others, int figure, ShapeSolver.Solution free) {
        return String.format(
                Locale.ROOT,
                "from %.2f to %.2f",
                reach(others, figure, free, LOWEST_FIGURE),
                reach(others, figure, free, HIGHEST_FIGURE));
    }

    /** The value nearest to a limit that can be met, in hundredths. It is bisected on estimates from the value that the figure takes when it is free, and then moved inwards until a measurement agrees. */
    private double reach(Target others, int figure, ShapeSolver.Solution free, double limit) {
        double met = free.mean()[figure];
        double missed = limit;
        for (int i = 0; i < HALVINGS; i++) {
            Target tried = others.with(figure, Math.sqrt(met * missed), true);
            if (tried.isMetBy(solve(tried, free))) {
                met = tried.wanted[figure];
            } else {
                missed = tried.wanted[figure];
            }
        }
        double inwards = Math.signum(free.mean()[figure] - limit);
        for (double step = 0.01; inwards * (free.mean()[figure] - met) > 0; met += inwards * step, step *= 2) {
            Target tried = others.with(figure, inwards * Math.ceil(inwards * 100 * met) / 100, true);
            if (tried.isMetBy(afresh(tried).solution)) {
                return tried.wanted[figure];
            }
        }
        return free.mean()[figure];
    }
}
