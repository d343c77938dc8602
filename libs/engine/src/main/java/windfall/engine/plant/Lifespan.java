package windfall.engine.plant;

import java.util.stream.Stream;
import windfall.engine.checks.Require;

/** The operating years in which an asset runs, counted from 0. The last may lie beyond the project's life. */
public record Lifespan(int first, int last) {
    public static final Lifespan WHOLE = new Lifespan(0, Integer.MAX_VALUE);

    public Lifespan {
        Require.within("first_year", first, 0, Integer.MAX_VALUE);
    }

    public boolean has(int year) {
        return year >= first && year <= last;
    }

    /** An asset that would start only after the project has closed is never built. */
    public boolean isEmpty() {
        return last < first;
    }

    /** Its last year within a life of so many. */
    public int lastWithin(int years) {
        return Math.min(last, years - 1);
    }

    /** How many years of such a life it runs. */
    public int yearsWithin(int years) {
        return Math.max(0, lastWithin(years) - first + 1);
    }

    /** Whether something that falls due at a fixed interval does so at the end of a year. Nothing does in the last. */
    boolean isDue(int everyYears, int year) {
        return has(year) && year < last && (year - first + 1) % everyYears == 0;
    }

    Stream<Feature> features() {
        return Feature.OWN_YEARS.when(!equals(WHOLE));
    }
}
