package windfall.engine.finance;

import java.util.Arrays;
import java.util.function.Function;
import windfall.engine.ledger.YearSummary;
import windfall.engine.plant.Credit;
import windfall.engine.plant.Plant;

/**
 * All that the accounts need of a plant's life on some paths, by year and then by slot. Money is at first-year prices
 * and before decay.
 *
 * @param stacksWornOut by the end of the year, with the slots of one stage after those of another
 * @param creditsInCash the production credits that are paid at once, with no years where the plant has none
 * @param creditsClaimed those that are set against tax, likewise
 */
public record OperatingRecord(
        double[][] margin, short[][] stacksWornOut, double[][] creditsInCash, double[][] creditsClaimed) {

    /** The years of a plant that never replaces a stack share one row of zeros. */
    public static OperatingRecord blank(Plant plant, int years, int slots) {
        short[][] wornOut = new short[years][];
        short[] none = new short[slots];
        Arrays.setAll(
                wornOut,
                year -> StackCosts.arise(plant)
                        ? new short
                                [slots
                                        * plant.electrolyser()
                                                .orElseThrow()
                                                .units()
                                                .size()]
                        : none);
        Function<Boolean, double[][]> credits = atOnce -> new double
                [plant.contracts(Credit.Production.class).stream()
                                .anyMatch(credit -> credit.payout().atOnce() == atOnce)
                        ? years
                        : 0]
                [slots];
        return new OperatingRecord(new double[years][slots], wornOut, credits.apply(true), credits.apply(false));
    }

    public int slots() {
        return margin[0].length;
    }

    /** Keeps the money of a year. */
    public void write(int year, YearSummary summary) {
        System.arraycopy(summary.margin(), 0, margin[year], 0, slots());
        if (creditsInCash.length > 0) {
            creditsInCash[year] = summary.credits().inCash();
        }
        if (creditsClaimed.length > 0) {
            creditsClaimed[year] = summary.credits().claimed();
        }
    }
}
