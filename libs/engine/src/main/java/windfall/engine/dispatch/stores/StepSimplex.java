package windfall.engine.dispatch.stores;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import windfall.engine.dispatch.programme.Flow;
import windfall.engine.dispatch.programme.Link;
import windfall.engine.dispatch.programme.Programme;
import windfall.engine.dispatch.programme.Statement;
import windfall.engine.series.Stepwise;

/**
 * The simplex method on one step of any programme. Its variables are the flows, the sum of each row and the inflow of each link, and
 * each has a gain and two bounds. It starts from the basis of the step before, which is usually right or one pivot away.
 */
final class StepSimplex implements Steps {

    /** A gain that outweighs any price. */
    private static final double OVERRIDING = 1e9;

    /** After this many pivots it takes variables in their order, which by the rule of Bland (1977) cannot cycle. */
    private static final int PATIENCE = 60;

    private final Programme programme;
    private final List<Statement.Load> loads;
    private final Stepwise available;

    /** The flow of standby, or -1. */
    private final int standby;

    private final int firstLink;

    /** No sum can reach this, so it stands for no bound. */
    private final double far;

    private final double slack;

    private final double[] gain;
    private final double[] least;
    private final double[] most;
    private final double[] value;

    /** What a variable outside the basis gains once the basic ones have followed it, and which way it can move: 1, -1 or 0. */
    private final double[] netGain;

    private final double[] way;
    private final List<Varying> varying = new ArrayList<>();
    private final List<List<Flow.Term>> sums;
    private Basis basis;
    private boolean isOut;

    private record Varying(double[] into, int variable, Stepwise figure) {}

    StepSimplex(Statement statement) {
        programme = statement.programme();
        loads = statement.loads();
        available = statement.year().electrolyser().available();
        standby = statement.standby().map(Flow::index).orElse(-1);
        int flows = programme.flows().size();
        firstLink = flows + programme.rows().size();
        int variables = firstLink + programme.links().size();
        gain = new double[variables];
        least = new double[variables];
        most = new double[variables];
        value = new double[variables];
        netGain = new double[variables];
        way = new double[variables];
        sums = Stream.concat(
                        programme.rows().stream().map(Programme.Row::terms),
                        programme.links().stream().map(Link::terms))
                .toList();
        basis = Basis.of(flows, sums);
        double size = statement.year().sizeMw();
        slack = statement.roundingMw() / 20;
        far = 1e4 * size
                + sums.stream()
                        .flatMap(List::stream)
                        .mapToDouble(
                                term -> Math.abs(term.weight()) * term.flow().ratedMw())
                        .sum();
        for (Flow flow : programme.flows()) {
            read(gain, flow.index(), flow.gain());
            read(most, flow.index(), flow.mostMw());
        }
        for (int variable = flows; variable < firstLink; variable++) {
            Programme.Row row = programme.rows().get(variable - flows);
            read(most, variable, row.limitMw());
            read(least, variable, row.balance() ? row.limitMw() : Stepwise.constant(-far));
        }
    }

    private void read(double[] into, int variable, Stepwise figure) {
        into[variable] = figure.at(0);
        if (figure.varies()) {
            varying.add(new Varying(into, variable, figure));
        }
    }

    @Override
    public void bid(Situation situation, int link, Bids into) {
        into.clear(situation.steps());
        for (int step = 0; step < situation.steps(); step++) {
            bid(situation, step, link, into);
        }
    }

    /** It finds the least inflow, and then lets its value rise. Each pivot that this brings about is a bid. */
    void bid(Situation situation, int step, int link, Bids into) {
        if (programme.links().get(link) instanceof Link.Quota quota
                && quota.counts().at(situation.from() + step) == 0) {
            into.begin(step, 0);
            return;
        }
        load(situation, step);
        int inflow = firstLink + link;
        setLink(link, -OVERRIDING, -far, far);
        solve();
        Basis start = basis;
        into.begin(step, (float) value[inflow]);
        gain[inflow] = 0;
        findNetGains();
        for (int pivots = 0; ; pivots++) {
            int[] others = basis.neighbours[inflow];
            double[] rates = basis.rates[inflow];
            int cheapest = cheapest(others, rates, 1, pivots > PATIENCE);
            if (cheapest < 0) {
                break;
            }
            double before = value[inflow];
            float price = (float) (-netGain[others[cheapest]] / rates[cheapest]);
            moveAsFarAsPossible(others[cheapest]);
            double mw = value[inflow] - before;
            if (mw > 1e-3 * slack) {
                into.add(step, price, (float) mw);
            }
        }

        basis = start;
    }

    @Override
    public float[][] flows(Situation situation) {
        float[][] mw = new float[programme.flows().size()][situation.steps()];
        for (int step = 0; step < situation.steps(); step++) {
            settle(situation, step, mw);
        }
        return mw;
    }

    /** Writes the best flows of one step. */
    void settle(Situation situation, int step, float[][] mw) {
        load(situation, step);
        solve();
        for (int flow = 0; flow < mw.length; flow++) {
            mw[flow][step] = value[flow] > 1e-3 * slack ? (float) value[flow] : 0;
        }
    }

    /** Sets up one step of a situation. */
    void load(Situation situation, int step) {
        if (basis.remembersTooMany()) {
            basis = Basis.of(programme.flows().size(), sums);
        }
        int inYear = situation.from() + step;
        for (int i = 0; i < varying.size(); i++) {
            Varying own = varying.get(i);
            own.into[own.variable] = own.figure.at(inYear);
        }
        for (int link = 0; link < programme.links().size(); link++) {
            Link own = programme.links().get(link);
            Stance stance = situation.links().get(link);
            if (own instanceof Link.Quota quota && quota.counts().at(inYear) == 0) {
                setLink(link, 0, -far, far);
            } else {
                double mw = stance.inflowMw()[step];
                setLink(
                        link,
                        stance.isHeld() ? 0 : stance.value()[step],
                        mw - stance.reachMw(),
                        own instanceof Link.Store ? mw + stance.reachMw() : far);
            }
        }
        isOut = available.at(inYear) == 0;
        if (situation.loads().isPresent()) {
            Situation.Loads range = situation.loads().get();
            setLoad(range.leastMw()[step], range.mostMw()[step], range.standbyMw()[step]);
        } else {
            setLoad(0, far, 0);
        }
    }

    void setLink(int link, double worth, double leastMw, double mostMw) {
        gain[firstLink + link] = worth;
        least[firstLink + link] = Math.max(-far, leastMw);
        most[firstLink + link] = Math.min(far, mostMw);
    }

    void setLoad(double leastMw, double mostMw, double standbyMw) {
        if (standby >= 0) {
            least[standby] = standbyMw;
            most[standby] = standbyMw;
        }
        for (int i = 0; i < loads.size(); i++) {
            Statement.Load load = loads.get(i);
            least[load.flow().index()] = load.piece().partOf(leastMw);
            most[load.flow().index()] = isOut ? 0 : load.piece().partOf(mostMw);
        }
    }

    double inflowMw(int link) {
        return value[firstLink + link];
    }

    /** What the step gains, with its links' inflows at their values. */
    double gain() {
        double sum = 0;
        for (int variable = 0; variable < value.length; variable++) {
            sum += gain[variable] * value[variable];
        }
        return sum;
    }

    /**
     * The dual simplex method. Each variable outside the basis starts at the bound that its net gain favours, and each pivot brings a
     * basic one within its bounds. The result is false if the step has no solution, beyond what the rounding of floats explains.
     */
    boolean solve() {
        findNetGains();
        for (int variable = 0; variable < value.length; variable++) {
            boolean up = netGain[variable] > 0;
            value[variable] = up ? most[variable] : least[variable];
            way[variable] = most[variable] == least[variable] ? 0 : up ? -1 : 1;
        }
        for (int variable : basis.basic) {
            value[variable] = 0;
        }
        for (int entry = 0; entry < basis.entryRate.length; entry++) {
            value[basis.entryBasic[entry]] += basis.entryRate[entry] * value[basis.entryOther[entry]];
        }
        boolean feasible = true;
        for (int pivots = 0; ; pivots++) {
            int leaving = -1;
            double worst = slack;
            for (int variable : basis.basic) {
                double over = value[variable] - most[variable];
                double under = least[variable] - value[variable];
                if ((over > worst || under > worst) && (leaving < 0 || pivots <= PATIENCE)) {
                    leaving = variable;
                    worst = Math.max(over, under);
                }
            }
            if (leaving < 0) {
                return feasible;
            }
            double change = value[leaving] > most[leaving] ? -worst : worst;
            int[] others = basis.neighbours[leaving];
            int cheapest = cheapest(others, basis.rates[leaving], change, pivots > PATIENCE);
            if (cheapest < 0) {
                feasible &= worst < 100 * slack;
                value[leaving] += change;
            } else {
                double rate = basis.rates[leaving][cheapest];
                move(others[cheapest], change / rate);
                pivot(leaving, others[cheapest], rate, change);
            }
        }
    }

    private void findNetGains() {
        System.arraycopy(gain, 0, netGain, 0, gain.length);
        for (int entry = 0; entry < basis.entryRate.length; entry++) {
            netGain[basis.entryOther[entry]] += basis.entryRate[entry] * gain[basis.entryBasic[entry]];
        }
    }

    /** The place of the variable that moves a basic one in some direction at the least loss for each unit, or -1 if none can. */
    private int cheapest(int[] others, double[] rates, double direction, boolean wary) {
        int cheapest = -1;
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < others.length; i++) {
            if (way[others[i]] * rates[i] * direction > 0) {
                double loss = -netGain[others[i]] * way[others[i]] / Math.abs(rates[i]);
                if (loss < lowest - (wary ? 1e-6 : 0)) {
                    lowest = loss;
                    cheapest = i;
                }
            }
        }
        return cheapest;
    }

    /** Moves a variable off its bound until it, or a basic one, meets a bound. */
    private void moveAsFarAsPossible(int entering) {
        int[] followers = basis.neighbours[entering];
        double[] rates = basis.rates[entering];
        double reach = most[entering] - least[entering];
        int blocking = -1;
        for (int i = 0; i < followers.length; i++) {
            double rate = rates[i] * way[entering];
            double room = ((rate > 0 ? most : least)[followers[i]] - value[followers[i]]) / rate;
            if (room < reach && reach > 0) {
                reach = room > 0 ? room : 0;
                blocking = i;
            }
        }
        move(entering, reach * way[entering]);
        if (blocking < 0) {
            way[entering] = -way[entering];
        } else {
            pivot(followers[blocking], entering, rates[blocking], -rates[blocking] * way[entering]);
        }
    }

    private void move(int variable, double change) {
        int[] followers = basis.neighbours[variable];
        double[] rates = basis.rates[variable];
        value[variable] += change;
        for (int i = 0; i < followers.length; i++) {
            value[followers[i]] += rates[i] * change;
        }
    }

    /** The leaving variable is at a bound, from which it can move in the direction of {@code freeWay}. */
    private void pivot(int leaving, int entering, double rate, double freeWay) {
        double ratio = netGain[entering] / rate;
        int[] others = basis.neighbours[leaving];
        double[] rates = basis.rates[leaving];
        for (int i = 0; i < others.length; i++) {
            netGain[others[i]] -= ratio * rates[i];
        }
        netGain[leaving] = ratio;
        way[leaving] = most[leaving] == least[leaving] ? 0 : freeWay > 0 ? 1 : -1;
        basis = basis.pivot(leaving, entering);
    }
}
