package windfall.engine.dispatch.merit;

import static windfall.engine.series.Lanes.COUNT;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import windfall.engine.dispatch.Conditions;
import windfall.engine.dispatch.Generation;
import windfall.engine.dispatch.Outages;
import windfall.engine.dispatch.Supply;
import windfall.engine.series.ByPath;
import windfall.engine.series.PathYear;

/**
 * The hours of a wide group, with one path in each lane. Sums are floats, taken in two steps (within a block, then over
 * blocks), which keeps a year's total good to about 1e-6.
 */
final class VectorLoop implements HourLoop {
    private final PlainLoop plant;
    private final boolean proportional;
    private final Optional<SweepBins> bins;

    /** The scratch space of the latest supplies: with and without purchased generators, and no more. */
    private final Map<Supply, Scratch> scratch = new HashMap<>();

    /** The fused loop is the general one where there is no other. */
    private record Scratch(OfferBlock block, BlockLoop general, BlockLoop fused) {}

    /** Each pass also fills the bins, where there are any. */
    VectorLoop(PlainLoop plant, Optional<SweepBins> bins) {
        this.plant = plant;
        this.bins = bins;
        proportional = plant.curve().linear();
    }

    private Scratch scratch(Supply supply) {
        if (!scratch.containsKey(supply) && scratch.size() == 2) {
            scratch.clear();
        }
        return scratch.computeIfAbsent(supply, key -> {
            OfferBlock block = new OfferBlock(supply, plant.separateCurtailment());
            BlockLoop general = new GeneralLoop(block, plant);
            return new Scratch(
                    block,
                    general,
                    proportional && supply.sources().size() == 1
                            ? new LinearLoop(block, plant.separateCurtailment())
                            : general);
        });
    }

    @Override
    public Generation[][] run(Conditions conditions, ByPath<Supply> supplies, Outages outages, List<Demand> demands) {
        PathYear year = conditions.hours();
        Scratch own = scratch(supplies.written());
        OfferBlock block = own.block();
        Generation[][] generation = new Generation[year.slots()][block.sources.size()];
        for (int panel = 0; panel < year.slots() / COUNT; panel++) {
            Registers[] registers = runPanel(conditions, supplies, outages, own, panel, demands);
            for (int lane = 0, slot = panel * COUNT; lane < COUNT; lane++, slot++) {
                for (int source = 0; source < block.sources.size(); source++) {
                    generation[slot][source] = block.sources.get(source).total(lane, year.weight());
                }
                for (int i = 0; i < registers.length; i++) {
                    demands.get(i).taken[slot] = registers[i].total(block, lane, year.weight(), proportional);
                }
            }
        }
        bins.ifPresent(sweep -> sweep.end(conditions, generation));
        return generation;
    }

    private Registers[] runPanel(
            Conditions conditions,
            ByPath<Supply> supplies,
            Outages outages,
            Scratch own,
            int panel,
            List<Demand> demands) {
        PathYear year = conditions.hours();
        OfferBlock block = own.block();
        Registers[] registers = demands.stream()
                .map(demand -> new Registers(demand, panel, block.steps.size()))
                .toArray(Registers[]::new);
        block.begin(year, panel, supplies, outages);
        boolean penalised = block.supply.importLimitMw() > 0
                && demands.stream()
                        .flatMapToDouble(demand -> Arrays.stream(demand.importPenalty))
                        .anyMatch(loss -> loss != 0);
        BlockLoop loop = penalised ? own.general() : own.fused();
        if (loop.sumsSpareApart()) {
            // The cells of one size mostly differ only in the exports that they divert.
            Map<DoublePoint, Registers> lenders = new HashMap<>();
            for (Registers demand : registers) {
                Registers lender = lenders.putIfAbsent(demand.spareTerms(block), demand);
                if (lender != null) {
                    demand.borrowSpare(lender, block);
                }
            }
        }
        bins.ifPresent(sweep -> sweep.begin(conditions, supplies, panel));
        for (int hour = 0, end = year.longest(); hour < end; hour += OfferBlock.HOURS) {
            block.load(year, panel, hour, Math.min(OfferBlock.HOURS, end - hour));
            if (registers.length > 0) {
                loop.prepare();
            }
            for (Registers demand : registers) {
                loop.take(demand);
            }
            if (bins.isPresent()) {
                bins.get().add(block.sources.get(0), block.length());
            }
        }
        return registers;
    }
}
