package windfall.engine.dispatch.stores;

import static windfall.engine.dispatch.stores.Columns.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import windfall.engine.dispatch.Supply;
import windfall.engine.dispatch.programme.Flow;
import windfall.engine.dispatch.programme.Plan;
import windfall.engine.dispatch.programme.Statement;

/**
 * One generator's part in a plan over a block of steps, in the merit order's terms. A plan may split equal power in any way, so this
 * splits it as the merit order does.
 *
 * @param offered what it would export if the plant drew nothing
 * @param solo the same without purchased power on the line, where there is any
 * @param spare what the plant draws of the rest
 * @param diverted what the plant draws of the offered power
 * @param refilled what it exports beyond the offered power
 */
record GeneratorSteps(
        Supply.Source source,
        float[] produced,
        float[] clipped,
        float[] salePrice,
        float[] offered,
        float[] solo,
        float[] spare,
        float[] diverted,
        float[] refilled) {

    /** The generators in the order of the supply. The line is what the battery and the fuel cells leave of it. */
    static List<GeneratorSteps> of(Statement statement, Plan plan, Columns columns, float[] line) {
        return new Split(statement, plan, columns, line).generators();
    }

    private record Split(Statement statement, Plan plan, Columns columns, float[] line) {

        List<GeneratorSteps> generators() {
            List<Statement.Pool> pools = statement.pools();
            float[][] outputs = byPool(pool -> columns.of(pool.exported().mostMw(), 0));
            float[][] running = byPool(pool -> columns.plus(
                    columns.plus(flow(pool.exported()), flow(pool.supplied())),
                    pool.curtailed().map(this::flow).orElse(ZERO)));
            float[][] offered = onLine(outputs);
            Arrays.setAll(offered, pool -> columns.min(offered[pool], running[pool]));
            float[][] exported = exported(offered);
            float[][] ownOutputs = byPool(this::ownOutput);
            float[][] solo = statement.year().supply().mixesOwners() ? onLine(ownOutputs) : ownOutputs;
            GeneratorSteps[] all =
                    new GeneratorSteps[statement.year().supply().sources().size()];
            for (int i = 0; i < pools.size(); i++) {
                Statement.Pool pool = pools.get(i);
                float[] diverted = columns.max(columns.minus(offered[i], exported[i]), ZERO);
                float[] refilled = columns.max(columns.minus(exported[i], offered[i]), ZERO);
                float[] spare = columns.max(columns.minus(columns.minus(running[i], offered[i]), refilled), ZERO);
                float[] curtailed =
                        pool.curtailed().map(own -> columns.of(own.mostMw(), 0)).orElse(ZERO);
                for (int place : pool.sources()) {
                    Supply.Source source = source(place);
                    float[] output = output(source);
                    float[] produced = columns.times(output, 1 + source.output().curtailedShare());
                    UnaryOperator<float[]> byOutput = part(pool, output, outputs[i]);
                    float[] own = byOutput.apply(offered[i]);
                    UnaryOperator<float[]> bySpare = curtailed == ZERO
                            ? byOutput
                            : part(
                                    pool,
                                    columns.max(columns.minus(produced, own), ZERO),
                                    columns.minus(columns.plus(outputs[i], curtailed), offered[i]));
                    all[place] = new GeneratorSteps(
                            source,
                            produced,
                            clipped(source, output),
                            columns.of(pool.salePrice(), 0),
                            own,
                            source.purchased() || solo[i] == ZERO
                                    ? ZERO
                                    : part(pool, output, ownOutputs[i]).apply(solo[i]),
                            bySpare.apply(spare),
                            byOutput.apply(diverted),
                            byOutput.apply(refilled));
                }
            }
            return List.of(all);
        }

        private float[][] byPool(Function<Statement.Pool, float[]> figure) {
            float[][] all = new float[statement.pools().size()][];
            Arrays.setAll(all, pool -> figure.apply(statement.pools().get(pool)));
            return all;
        }

        private Supply.Source source(int place) {
            return statement.year().supply().sources().get(place);
        }

        private float[] flow(Flow flow) {
            return columns.of(plan.of(flow));
        }

        private float[] output(Supply.Source source) {
            return columns.of(source.outputMw(statement.year().market()), 0);
        }

        private float[] clipped(Supply.Source source, float[] output) {
            return Double.isFinite(source.output().outputLimitMw())
                    ? columns.minus(
                            columns.of(
                                    statement
                                            .year()
                                            .market()
                                            .get(source.series())
                                            .times(source.capacityMw()),
                                    0),
                            output)
                    : ZERO;
        }

        private float[] ownOutput(Statement.Pool pool) {
            float[] sum = ZERO;
            for (int place : pool.sources()) {
                if (statement.year().supply().mixesOwners() && !source(place).purchased()) {
                    sum = columns.plus(sum, output(source(place)));
                }
            }
            return sum;
        }

        /** Takes one generator's part of what its pool does. */
        private UnaryOperator<float[]> part(Statement.Pool pool, float[] own, float[] whole) {
            if (pool.sources().size() == 1) {
                return UnaryOperator.identity();
            }
            float[] share = columns.share(own, whole);
            return all -> columns.times(all, share);
        }

        /** What each pool gets of the line for some power, where selling it pays. */
        private float[][] onLine(float[][] claims) {
            Bus bus = new Bus(columns);
            bus.demand(ZERO, line);
            List<Bus.Offer> offers = new ArrayList<>();
            for (int pool = 0; pool < claims.length; pool++) {
                offers.add(bus.supply(
                        columns.of(statement.pools().get(pool).exported().gain().times(-1), 0), claims[pool]));
            }
            bus.ranked();
            return offers.stream().map(bus::taken).toArray(float[][]::new);
        }

        /** Pools whose exports earn the same, and whose use has the same fee, give them up in proportion. */
        private float[][] exported(float[][] offered) {
            List<Statement.Pool> pools = statement.pools();
            float[][] planned = byPool(pool -> flow(pool.exported()));
            float[][] exported = planned.clone();
            for (int pool = 0; pools.size() > 1 && pool < pools.size(); pool++) {
                float[] allPlanned = ZERO;
                float[] allOffered = ZERO;
                for (int other = 0; other < pools.size(); other++) {
                    if (firstOf(other).sale().equals(firstOf(pool).sale())
                            && firstOf(other).feePerMwh() == firstOf(pool).feePerMwh()) {
                        allPlanned = columns.plus(allPlanned, planned[other]);
                        allOffered = columns.plus(allOffered, offered[other]);
                    }
                }
                exported[pool] = columns.ifBelow(
                        columns.scaled(allOffered, 1, statement.roundingMw()),
                        allPlanned,
                        planned[pool],
                        columns.times(offered[pool], columns.share(allPlanned, allOffered)));
            }
            return exported;
        }

        private Supply.Source firstOf(int pool) {
            return source(statement.pools().get(pool).sources().get(0));
        }
    }
}
