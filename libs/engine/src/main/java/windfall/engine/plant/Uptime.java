package windfall.engine.plant;

import java.time.Month;
import java.util.Optional;
import windfall.engine.checks.Require;
import windfall.engine.series.Calendar;

/**
 * When a machine can run.
 *
 * @param availability the share of the hours outside maintenance in which it has no outage
 * @param outageHours the mean length of an outage
 */
public record Uptime(double availability, double outageHours, Optional<Maintenance> maintenance) {
    public static final double USUAL_OUTAGE_HOURS = 48;
    public static final Uptime ALWAYS = new Uptime(1, USUAL_OUTAGE_HOURS, Optional.empty());

    /** A planned stop from the first day of a month, in every year. */
    public record Maintenance(Month month, int days) {}

    public Uptime {
        Require.efficiency("availability", availability);
        Require.within("outage_hours", outageHours, 1, Calendar.LEAP_YEAR_HOURS);
    }

    public boolean isAlways() {
        return availability == 1 && maintenance.isEmpty();
    }
}
