package windfall.engine.plant;

/** The constants of hydrogen, and of the gas that it displaces. */
public final class Hydrogen {
    /** The lower heating value. */
    public static final double MWH_PER_KG = 0.03333;

    /** What burning natural gas emits. */
    public static final double GAS_CO2_T_PER_MWH = 0.20196;

    private Hydrogen() {}
}
