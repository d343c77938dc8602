package windfall.engine.ledger;

/** The asset or contract that a line of a ledger belongs to. A generator has its own name, and what belongs to a store has that store's. */
public record Account(Kind kind, String name) {
    public static final Account PLANT = new Account(Kind.PLANT, "");
    public static final Account GRID = new Account(Kind.GRID, "");
    public static final Account ELECTROLYSER = new Account(Kind.ELECTROLYSER, "");
    public static final Account HYDROGEN_SALE = new Account(Kind.HYDROGEN_SALE, "");

    public static final Account BATTERY = new Account(Kind.BATTERY, "");
    public static final Account OFFTAKE = new Account(Kind.OFFTAKE, "");

    /** The kinds of asset and contract. The plant's own account holds what belongs to no single one. */
    public enum Kind {
        PLANT,
        OWN_GENERATOR,
        PURCHASED_GENERATOR,
        GRID,
        ELECTROLYSER,
        STORE,
        HYDROGEN_SALE,
        DELIVERIES,
        RESERVE,
        BATTERY,
        OFFTAKE
    }
}
