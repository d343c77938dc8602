package windfall.engine.dispatch;

import static windfall.engine.market.Lanes.COUNT;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import windfall.engine.market.PathYear;
import windfall.engine.project.Project;

/**
 * The hours of a wide group, one path in each lane. Sums are floats, taken in two steps (within a block, then over
 * blocks), which keeps a year's total good to about 1e-6.
 */
final class VectorHours implements Hours {
    /** Where a cell's settings follow its sums, in rows of one vector. */
    static final int LIMIT = Intake.SUMS * COUNT;

    static final int THRESHOLD = LIMIT + COUNT;
    static final int PENALTY = THRESHOLD + COUNT;

    /** The limit on power that would have been spilled: 0 where even that does not pay. */
    static final int FREE_LIMIT = PENALTY + COUNT;

    private final OfferBlock block = new OfferBlock();
    private final @Nullable CurvedLoop curved;
    private final @Nullable SweepBins bins;

    /** Each pass also fills {@code bins}, where given. */
    VectorHours(Project project, @Nullable SweepBins bins) {
        boolean twoPrices = project.hydrogen().nonRenewablePricePerKg() != null
                && project.grid().importLimitMw() > 0;
        curved = project.electrolyser().linear() && !twoPrices
                ? null
                : new CurvedLoop(LoadCurve.of(project.electrolyser()));
        this.bins = bins;
    }

    @Override
    public WindAlone take(Conditions conditions, List<Intake> intakes) {
        PathYear hours = conditions.hours();
        Site site = conditions.site();
        WindAlone wind = WindAlone.empty(hours.slots());
        List<Intake> running =
                intakes.stream().filter(intake -> intake.sizeMw > 0).toList();
        float[][] cells = new float[running.size()][FREE_LIMIT + COUNT];
        int length = hours.longest();
        for (int panel = 0; panel < hours.price.length; panel++) {
            block.begin(hours, panel);
            for (int i = 0; i < cells.length; i++) {
                begin(site, running.get(i), panel, cells[i]);
            }
            if (bins != null) {
                bins.begin(conditions, panel);
            }
            for (int hour = 0; hour < length; hour += OfferBlock.HOURS) {
                block.load(site, hours, panel, hour, Math.min(OfferBlock.HOURS, length - hour));
                for (int i = 0; i < cells.length; i++) {
                    if (curved == null) {
                        LinearLoop.take(site, block, cells[i]);
                    } else {
                        curved.take(site, block, (float) running.get(i).sizeMw, cells[i]);
                    }
                }
                if (bins != null) {
                    bins.add(block);
                }
            }
            for (int lane = 0, slot = panel * COUNT; lane < COUNT; lane++, slot++) {
                wind.mwh()[slot] = (1 + site.curtailedShare()) * block.totals[lane] * hours.weight();
                wind.soldMwh()[slot] = (double) block.totals[COUNT + lane] * hours.weight();
                wind.revenue()[slot] = (double) block.totals[2 * COUNT + lane] * hours.weight();
            }
            for (int i = 0; i < cells.length; i++) {
                end(cells[i], panel, hours.weight(), running.get(i));
            }
        }
        if (bins != null) {
            bins.end(conditions, wind);
        }
        return wind;
    }

    private static void begin(Site site, Intake intake, int panel, float[] cell) {
        Arrays.fill(cell, 0);
        for (int lane = 0, slot = panel * COUNT; lane < COUNT; lane++, slot++) {
            cell[LIMIT + lane] = (float) intake.limitMw[slot];
            cell[THRESHOLD + lane] = (float) intake.threshold[slot];
            cell[PENALTY + lane] = (float) intake.importPenalty[slot];
            cell[FREE_LIMIT + lane] = (float) site.windCostPerMwh() < cell[THRESHOLD + lane] ? cell[LIMIT + lane] : 0;
        }
    }

    private void end(float[] cell, int panel, double weight, Intake intake) {
        for (int lane = 0, slot = panel * COUNT; lane < COUNT; lane++, slot++) {
            for (int sum = 0; sum < Intake.SUMS; sum++) {
                intake.sums[sum][slot] = cell[sum * COUNT + lane] * weight;
            }
            if (curved == null) {
                intake.sums[Intake.RATED_MWH][slot] = intake.mwh(slot);
                intake.sums[Intake.RATED_IMPORT_MWH][slot] = intake.sums[Intake.IMPORT_MWH][slot];
            }
        }
    }
}
