package windfall.engine.plant;

import java.util.stream.Stream;

/** Something that is built. */
public sealed interface Asset permits Generator, Battery, GridLink, Electrolyser, HydrogenStore, Facility {

    /** The first investment, before any grant. */
    double capex();

    /** The fixed operating cost of a year, at first-year prices. */
    double fixedOpex(int year);

    /** What taking it down would cost in a year, at first-year prices. */
    default double decommissioning(int year) {
        return 0;
    }

    Stream<Feature> features();
}
