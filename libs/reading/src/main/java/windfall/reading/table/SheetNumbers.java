package windfall.reading.table;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A spreadsheet's numbers as the text of a table. */
final class SheetNumbers {
    private SheetNumbers() {}

    /** A date or a time by its format, and otherwise a {@link #plain} number. */
    static String text(double number, int formatId, @Nullable String formatText, boolean from1904) {
        String format = String.valueOf(formatText)
                .replaceAll("\"[^\"]*\"|\\[[^]hH]*]|\\\\.", "")
                .toLowerCase(Locale.ROOT);
        if ((formatId >= 14 && formatId <= 22)
                || (formatId >= 45 && formatId <= 47)
                || format.matches(".*(yy|dd|d/|/d|h:|h]|:ss).*")) {
            long minutes = Math.round(number * 1440);
            return number <= 1.05
                    ? String.format(Locale.ROOT, "%02d:%02d", minutes / 60, minutes % 60)
                    : Stamp.ofSerial(number + (from1904 ? 1462 : 0));
        }
        return plain(number);
    }

    /** A number gets an exponent, which marks its point as a decimal one beyond doubt. */
    static String plain(double number) {
        String digits =
                number % 1 == 0 && Math.abs(number) < 1e15 ? Long.toString((long) number) : Double.toString(number);
        return digits.contains(".") && !digits.contains("E") ? digits + "e0" : digits;
    }
}
