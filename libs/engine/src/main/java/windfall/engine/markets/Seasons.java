package windfall.engine.markets;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import windfall.engine.series.Calendar;

/** The terms of a seasonal curve: constant, trend, 5 yearly pairs, 6 weekdays and 5 daily pairs, in that order. */
public final class Seasons {
    public static final int TREND = 1;
    public static final int YEARLY = 2;
    public static final int WEEKDAYS = 12;
    public static final int DAILY = 18;
    public static final int TERMS = 28;

    private static final double[][] COMMON_YEAR = harmonics(8760);
    private static final double[][] LEAP_YEAR = harmonics(8784);
    private static final double[][] DAY = harmonics(24);

    private Seasons() {}

    /** Sine and cosine of the first five harmonics, at the end of each hour of a cycle. */
    private static double[][] harmonics(int hours) {
        double[][] table = new double[hours][10];
        for (int hour = 0; hour < hours; hour++) {
            for (int j = 1; j <= 5; j++) {
                double angle = 2 * Math.PI * j * (hour + 1) / hours;
                table[hour][2 * j - 2] = FastMath.sin(angle);
                table[hour][2 * j - 1] = FastMath.cos(angle);
            }
        }
        return table;
    }

    /** Writes the value of every term in one hour of a calendar year. */
    public static void terms(int originYear, int year, int hour, double[] into) {
        int length = Calendar.hoursIn(year);
        int weekday = (Calendar.firstWeekday(year) + hour / 24) % 7;
        into[0] = 1;
        into[TREND] = year - originYear + (hour + 1.0) / length;
        System.arraycopy((length == 8760 ? COMMON_YEAR : LEAP_YEAR)[hour], 0, into, YEARLY, 10);
        for (int day = 0; day < 6; day++) {
            into[WEEKDAYS + day] = day == weekday ? 1 : 0;
        }
        System.arraycopy(DAY[hour % 24], 0, into, DAILY, 10);
    }

    /** A factor's seasonal curve over one calendar year. */
    public static double[] curve(JumpDiffusion.Factor factor, int originYear, int year) {
        double[] yearly = flat(factor.yearly());
        double[] daily = flat(factor.daily());
        double[] curve = new double[Calendar.hoursIn(year)];
        double[][] table = curve.length == 8760 ? COMMON_YEAR : LEAP_YEAR;
        double[] week = new double[168];
        for (int hour = 0; hour < week.length; hour++) {
            int weekday = (Calendar.firstWeekday(year) + hour / 24) % 7;
            week[hour] = factor.constant()
                    + dot(daily, DAY[hour % 24])
                    + (weekday < factor.weekdays().size() ? factor.weekdays().get(weekday) : 0);
        }
        for (int hour = 0; hour < curve.length; hour++) {
            curve[hour] = week[hour % 168]
                    + dot(yearly, table[hour])
                    + factor.trendPerYear() * (year - originYear + (hour + 1.0) / curve.length);
        }
        return curve;
    }

    private static double[] flat(List<List<Double>> pairs) {
        return pairs.stream()
                .flatMap(List::stream)
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static double dot(double[] coefficients, double[] values) {
        double sum = 0;
        for (int i = 0; i < coefficients.length; i++) {
            sum += coefficients[i] * values[i];
        }
        return sum;
    }
}
