package windfall.engine.plant;

import java.util.stream.Stream;
import windfall.engine.checks.Require;

/** A compressor, a tank and a fuel cell, which is of size 0 where there is none. Hydrogen is counted in MWh. */
public record HydrogenStore(String name, Part compressor, Part tank, Part fuelCell) implements Asset {

    /**
     * One stage of the store.
     *
     * @param capacity in MW of its output, or in MWh for the tank
     * @param unitCapex per kW, or per kWh for the tank
     */
    public record Part(double capacity, double efficiency, double unitCapex) {
        public static final Part NONE = new Part(0, 1, 0);

        public Part {
            Require.amount("storage.capacity", capacity);
            Require.efficiency("storage.efficiency", efficiency);
            Require.amount("storage.capex", unitCapex);
        }
    }

    /** What the tank loses for each MWh of power. */
    public double drawPerMwh() {
        return 1 / (fuelCell.efficiency() * tank.efficiency());
    }

    @Override
    public double capex() {
        return 1000
                * (compressor.capacity * compressor.unitCapex
                        + tank.capacity * tank.unitCapex
                        + fuelCell.capacity * fuelCell.unitCapex);
    }

    @Override
    public double fixedOpex(int year) {
        return 0;
    }

    @Override
    public Stream<Feature> features() {
        return Stream.of(Feature.HYDROGEN_STORE);
    }
}
