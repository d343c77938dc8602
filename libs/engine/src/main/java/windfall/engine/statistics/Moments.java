package windfall.engine.statistics;

/**
 * A mean and its standard error. The error comes from independent units, which are antithetic pairs of paths or
 * single paths.
 *
 * @param squares the sum of the squared distances of the units from their mean
 */
public record Moments(double paths, double sum, double units, double unitMean, double squares) {
    public static final Moments NONE = new Moments(0, 0, 0, 0, 0);

    /** Makes moments whose mean and standard error are the given ones, for showing a finished run. They cannot be added to. */
    public static Moments settled(double paths, double mean, double standardError) {
        return new Moments(paths, paths * mean, 2, mean, 2 * standardError * standardError);
    }

    /** The values start at an even path, and {@code unit} of them in a row are one independent unit. */
    public static Moments of(double[] values, int unit) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        int units = values.length / unit;
        double mean = 0;
        double squares = 0;
        for (int i = 0; i < units; i++) {
            double value = (values[i * unit] + values[i * unit + unit - 1]) / 2;
            double distance = value - mean;
            mean += distance / (i + 1);
            squares += distance * (value - mean);
        }
        return new Moments(values.length, sum, units, mean, squares);
    }

    /** Pools two samples by the update of Chan, Golub and LeVeque (1983). */
    public Moments plus(Moments other) {
        double both = units + other.units;
        double distance = other.unitMean - unitMean;
        double share = both == 0 ? 0 : other.units / both;
        return new Moments(
                paths + other.paths,
                sum + other.sum,
                both,
                unitMean + distance * share,
                squares + other.squares + distance * distance * units * share);
    }

    public double mean() {
        return paths == 0 ? 0 : sum / paths;
    }

    public double standardError() {
        return units < 2 ? 0 : Math.sqrt(squares / (units - 1) / units);
    }
}
