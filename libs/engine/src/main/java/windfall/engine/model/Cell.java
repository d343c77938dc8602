package windfall.engine.model;

/** A design to value: the project with another size of electrolyser, and perhaps other earnings for its hydrogen. */
public record Cell(double electrolyserMw, Pricing pricing) {

    /** What the hydrogen earns. */
    public sealed interface Pricing {}

    /** It earns the project's own prices. */
    public record AsWritten() implements Pricing {}

    /** It earns this price in the first year, and later years keep their ratio to it. */
    public record FirstYearPrice(double perKg) implements Pricing {}

    /** It earns one more premium, for the whole life. */
    public record ExtraPremium(double perKg) implements Pricing {}

    public static Cell sized(double electrolyserMw) {
        return new Cell(electrolyserMw, new AsWritten());
    }

    public Cell atPrice(double perKg) {
        return new Cell(electrolyserMw, new FirstYearPrice(perKg));
    }

    public Cell withPremium(double perKg) {
        return new Cell(electrolyserMw, perKg == 0 ? new AsWritten() : new ExtraPremium(perKg));
    }
}
