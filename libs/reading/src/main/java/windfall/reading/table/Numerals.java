package windfall.reading.table;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.engine.project.HistoryFile.DecimalMark;

/** Numbers as tables write them, and the evidence for a file's decimal mark. */
final class Numerals {
    private static final Pattern MISSING =
            Pattern.compile("(?i)[-?*.]*|n[./]? ?[aevd]\\.?|nan|null|none|nil|missing|k\\. ?a\\.|#[a-z/0]+[!?]?");
    private static final Pattern DECORATION =
            Pattern.compile("^'|^(?:EUR|USD|GBP) ?| ?(?:EUR|USD|GBP)$|[€$£%]|(?<=\\d)[ '’](?=\\d{3})");
    private static final Pattern LOOSE = Pattern.compile("[-+]?(?:\\d[\\d.,]*|[.,]\\d+)(?:[eE][-+]?\\d{1,3})?");
    private static final Pattern WITH_POINT =
            Pattern.compile("[-+]?(?:[1-9]\\d{0,2}(?:,\\d{3})+|\\d*)(?:\\.\\d*)?(?:[eE][-+]?\\d{1,3})?");
    private static final Pattern WITH_COMMA =
            Pattern.compile("[-+]?(?:[1-9]\\d{0,2}(?:\\.\\d{3})+|\\d*)(?:,\\d*)?(?:[eE][-+]?\\d{1,3})?");

    private Numerals() {}

    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    static boolean isNumber(String cell) {
        return cell.length() < 50 && LOOSE.matcher(bare(cell)).matches();
    }

    /** Without currency signs and spaces between thousands, and with an accountant's minus put in front. */
    private static String bare(String cell) {
        if (cell.chars().allMatch(c -> (c >= ',' && c <= '9')) && !cell.endsWith("-")) {
            return cell;
        }
        String text = DECORATION.matcher(cell).replaceAll("").strip().replaceFirst("^- +", "-");
        if (text.startsWith("(") && text.endsWith(")")) {
            return "-" + text.substring(1, text.length() - 1);
        }
        return text.length() > 1 && text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
    }

    /** NaN if the cell is no number with that mark. */
    static double parse(String cell, DecimalMark mark) {
        String text = bare(cell);
        boolean point = mark == DecimalMark.POINT || isStored(text);
        if (cell.length() >= 50
                || !LOOSE.matcher(text).matches()
                || !(point ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
            return Double.NaN;
        }
        return Double.parseDouble(
                point ? text.replace(",", "") : text.replace(".", "").replace(',', '.'));
    }

    /** A workbook's own number, which says nothing of how its text cells are written. */
    private static boolean isStored(String text) {
        return text.endsWith("e0") && !text.contains(",");
    }

    /** The mark that most of these cells can only be read with; empty if none of them tells. */
    static Optional<DecimalMark> evidence(Stream<String> cells) {
        Map<Boolean, Long> votes = cells.filter(cell ->
                        Double.isNaN(parse(cell, DecimalMark.POINT)) != Double.isNaN(parse(cell, DecimalMark.COMMA)))
                .limit(2000)
                .collect(Collectors.partitioningBy(
                        cell -> Double.isNaN(parse(cell, DecimalMark.COMMA)), Collectors.counting()));
        long point = votes.getOrDefault(true, 0L);
        long comma = votes.getOrDefault(false, 0L);
        return point + comma == 0
                ? Optional.empty()
                : Optional.of(point >= comma ? DecimalMark.POINT : DecimalMark.COMMA);
    }

    /** Whether the two marks give two different numbers, as for 1.234. */
    static boolean isAmbiguous(String cell) {
        return Math.abs(parse(cell, DecimalMark.POINT) - parse(cell, DecimalMark.COMMA)) > 0;
    }
}
