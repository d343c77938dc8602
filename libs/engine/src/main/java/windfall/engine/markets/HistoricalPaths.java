package windfall.engine.markets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.series.Calendar;
import windfall.engine.series.Draws;
import windfall.engine.series.History;
import windfall.engine.series.PathGroup;
import windfall.engine.series.PathYear;
import windfall.engine.series.Series;

/** Whole calendar years of history: in order for {@code replay}, drawn at random for {@code resample_years}. */
final class HistoricalPaths implements PathSource {
    private final List<WholeYears.WholeYear> years;
    private final List<String> warnings;
    private final List<Series> outputs;

    /** The capacity factors, by output and then by year of history. */
    private final float[][][] capacityFactors;

    private final double[] cumulativeOdds;
    private final double[][] priceScale;
    private final boolean hasSites;

    /** The first day of each whole year, counted from that of the history's first calendar year, and the days of all those. */
    private final int[] firstDays;

    private final int allDays;
    private final boolean replay;
    private final boolean independentYears;

    /** The place of each replayed year. A first year that the history has is replayed as itself, and the rest follow it. */
    private final int[] replayed;

    HistoricalPaths(PathRequest request, PathRequest.FromHistory from, History history) {
        WholeYears whole = WholeYears.of(history);
        years = whole.years();
        warnings = new ArrayList<>(whole.warnings());
        replay = from.method() == PathMethod.REPLAY;
        independentYears = from.independentYears();
        hasSites = !request.outputs().sites().isEmpty();
        int origin = history.startOf(history.firstYear());
        firstDays = years.stream()
                .mapToInt(year -> (history.startOf(year.year()) - origin) / 24)
                .toArray();
        allDays = (history.startOf(history.lastYear() + 1) - origin) / 24;
        int first = Math.max(
                0, years.stream().map(WholeYears.WholeYear::year).toList().indexOf(request.startYear()));
        replayed = IntStream.range(0, replay && !years.isEmpty() ? request.years() : 0)
                .map(year -> (first + year) % years.size())
                .toArray();
        if (years.isEmpty()) {
            throw new InvalidInput(
                    "market.method",
                    Words.of(from.method())
                            + " needs a whole calendar year of history with no gap of over 3 hours. Fill the gaps that inspect shows, check that the market's time zone is the files', or use another method.");
        }
        cumulativeOdds = cumulativeOdds(from.yearWeights());
        outputs = history.outputs();
        capacityFactors = IntStream.range(0, outputs.size())
                .mapToObj(output -> scaled(request, output))
                .toArray(float[][][]::new);
        boolean scaled = request.forwardPrice().isPresent();
        priceScale = new double[request.years()][years.size()];
        for (int i = 0; i < years.size(); i++) {
            WholeYears.WholeYear source = years.get(i);
            boolean used = cumulativeOdds[i] > (i == 0 ? 0 : cumulativeOdds[i - 1]);
            for (int year = 0; used && year < priceScale.length; year++) {
                priceScale[year][i] = Scaling.priceFactor(
                        request.targetPrice(year, source.meanPrice()), source.meanPrice(), "The year " + source.year());
            }
            if (used && scaled && priceScale[0][i] > 5) {
                warnings.add("The prices of " + source.year() + " are multiplied by " + Math.round(priceScale[0][i])
                        + " to meet the forward curve, and so are their swings.");
            }
        }
        if (!replay) {
            Scaling.warnOfLevel(request, expectedPrice(), warnings);
        }
        if (!replay && scaled) {
            Scaling.warnOfSteadyLevel(request, from.method(), warnings);
        }
        if (!replay && years.size() == 1) {
            warnings.add(
                    "The history has one whole year, so resample_years repeats it, and the NPV's range shows no market risk.");
        }
    }

    /** One output's years, brought to the site's mean. */
    private float[][] scaled(PathRequest request, int output) {
        double mean = meanOverYears(i -> WholeYears.mean(years.get(i).outputs().get(output)));
        double factor = Scaling.outputFactor(request, outputs.get(output), mean);
        List<float[]> clipped = years.stream()
                .map(year -> Scaling.clipped(year.outputs().get(output), factor))
                .toList();
        Scaling.warnOfClipping(
                outputs.get(output), mean * factor, meanOverYears(i -> WholeYears.mean(clipped.get(i))), warnings);
        return clipped.stream().map(HistoricalPaths::longAsLeapYear).toArray(float[][]::new);
    }

    private double expectedPrice() {
        return IntStream.range(0, years.size())
                .mapToDouble(i -> years.get(i).meanPrice() * (cumulativeOdds[i] - (i == 0 ? 0 : cumulativeOdds[i - 1])))
                .sum();
    }

    private double meanOverYears(IntToDoubleFunction yearlyMean) {
        return IntStream.range(0, years.size())
                        .mapToDouble(
                                i -> yearlyMean.applyAsDouble(i) * years.get(i).price().length)
                        .sum()
                / years.stream().mapToInt(year -> year.price().length).sum();
    }

    /** Repeats the last day, for when the prices come from a leap year and the weather does not. */
    private static float[] longAsLeapYear(float[] hours) {
        float[] longer = Arrays.copyOf(hours, Calendar.LEAP_YEAR_HOURS);
        System.arraycopy(hours, hours.length - 24, longer, longer.length - 24, 24);
        return longer;
    }

    private double[] cumulativeOdds(Map<String, Double> weights) {
        List<String> names =
                years.stream().map(year -> Integer.toString(year.year())).toList();
        for (String year : weights.keySet()) {
            if (!names.contains(year)) {
                throw new InvalidInput(
                        "market.year_weights",
                        Words.quote(year) + " is not a whole year of the history, which has " + names + ".");
            }
        }
        double[] odds = names.stream()
                .mapToDouble(year -> weights.getOrDefault(year, 1.0))
                .toArray();
        for (int i = 1; i < odds.length; i++) {
            odds[i] += odds[i - 1];
        }
        double total = odds[odds.length - 1];
        if (total == 0) {
            throw new InvalidInput("market.year_weights", "are all 0. Give at least one year a weight above 0.");
        }
        return Arrays.stream(odds).map(sum -> sum / total).toArray();
    }

    @Override
    public Years open(PathGroup group, MarketFactors factors, Reuse reuse) {
        Draws[] priceDraws = Draws.of(group, Draws.Purpose.PRICE_YEARS);
        Draws[] weatherDraws = Draws.of(group, Draws.Purpose.WIND_YEARS);
        int[] priceYear = new int[group.slots()];
        int[] weatherYear = new int[group.slots()];
        return (year, into) -> {
            into.begin(outputs, 1);
            for (int slot = 0; slot < group.slots(); slot++) {
                priceYear[slot] = replay ? replayed[year] : draw(priceDraws[slot]);
                weatherYear[slot] = independentYears ? draw(weatherDraws[slot]) : priceYear[slot];
                into.hours[slot] = years.get(priceYear[slot]).price().length;
                into.priceScale[slot] = priceScale[year][priceYear[slot]];
            }
            factors.scalePrices(into);
            copy(Series.PRICE, slot -> years.get(priceYear[slot]).price(), PathYear.NO_HOUR, into);
            for (int output = 0; output < outputs.size(); output++) {
                float[][] byYear = capacityFactors[output];
                if (reuse.fills(outputs.get(output))) {
                    copy(outputs.get(output), slot -> byYear[weatherYear[slot]], 0, into);
                }
            }
            if (hasSites) {
                reuse.days()
                        .take(
                                group.slots(),
                                (day, slot) -> 24 * day < into.hours[slot] ? dayOf(weatherYear[slot], day) : allDays);
            }
        };
    }

    /** A year that lacks 29 February skips it, and one that is too short repeats its last day. */
    private int dayOf(int place, int day) {
        WholeYears.WholeYear year = years.get(place);
        int own = Math.min(day, year.price().length / 24 - 1);
        return firstDays[place] + own + (own >= 31 + 28 && year.price().length < Calendar.hoursIn(year.year()) ? 1 : 0);
    }

    @Override
    public double[] dayShares() {
        double[] shares = new double[allDays];
        for (int place = 0; place < years.size(); place++) {
            for (int day = 0; day < years.get(place).price().length / 24; day++) {
                shares[dayOf(place, day)] = cumulativeOdds[place] - (place == 0 ? 0 : cumulativeOdds[place - 1]);
            }
        }
        return shares;
    }

    /** It copies a few days at a time, so that the rows being filled stay in the cache for all slots. */
    private static void copy(Series series, IntFunction<float[]> source, float padding, PathYear into) {
        for (int hour = 0; hour < Calendar.COMMON_YEAR_HOURS; hour += 120) {
            for (int slot = 0; slot < into.slots(); slot++) {
                into.copy(series, slot, hour, source.apply(slot), hour, 120);
            }
        }
        for (int slot = 0; slot < into.slots(); slot++) {
            for (int hour = Calendar.COMMON_YEAR_HOURS; hour < Calendar.LEAP_YEAR_HOURS; hour++) {
                into.set(series, slot, hour, hour < into.hours[slot] ? source.apply(slot)[hour] : padding);
            }
        }
    }

    @Override
    public List<Series> outputs() {
        return outputs;
    }

    @Override
    public List<Integer> historyYears() {
        return Arrays.stream(replayed)
                .mapToObj(place -> years.get(place).year())
                .toList();
    }

    private int draw(Draws draws) {
        double u = draws.uniform();
        int index = 0;
        while (cumulativeOdds[index] < u) {
            index++;
        }
        return index;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
