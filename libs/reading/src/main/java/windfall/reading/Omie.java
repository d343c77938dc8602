package windfall.reading;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import windfall.engine.checks.InvalidInput;

/** OMIE's daily marginalpdbc files: year;month;day;period;Portugal;Spain, with periods counted from midnight in Madrid. */
final class Omie {
    private static final ZoneId MADRID = ZoneId.of("Europe/Madrid");
    private static final Pattern ROW = Pattern.compile(
            "(\\d{4});(\\d{1,2});(\\d{1,2});(\\d{1,3});(-?\\d{1,6}(?:[.,]\\d+)?);(-?\\d{1,6}(?:[.,]\\d+)?);*");

    private record Row(int period, double portugal, double spain) {}

    private Omie() {}

    static boolean recognises(String start) {
        return start.replace("\"", "").toUpperCase(Locale.ROOT).startsWith("MARGINALPDBC");
    }

    /** Several days' files may have been joined into one. */
    static List<Candidate> candidates(String entry, String text) {
        Map<LocalDate, List<Row>> days = new TreeMap<>();
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = lines.next().replaceAll("[\\s\"]", "");
            Matcher row = ROW.matcher(line);
            if (row.matches()) {
                days.computeIfAbsent(date(row, number), day -> new ArrayList<>())
                        .add(new Row(Integer.parseInt(row.group(4)), price(row.group(5)), price(row.group(6))));
            } else if (!line.matches("\\*?;*") && !recognises(line)) {
                throw new InvalidInput("line " + number, "is not year;month;day;period;Portugal;Spain.");
            }
        }
        return List.of(candidate(entry, "Portugal", days, Row::portugal), candidate(entry, "Spain", days, Row::spain));
    }

    private static LocalDate date(Matcher row, int line) {
        try {
            return LocalDate.of(
                    Integer.parseInt(row.group(1)), Integer.parseInt(row.group(2)), Integer.parseInt(row.group(3)));
        } catch (DateTimeException e) {
            throw new InvalidInput("line " + line, "has no such date.");
        }
    }

    private static double price(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }

    private static Candidate candidate(
            String entry, String country, Map<LocalDate, List<Row>> days, ToDoubleFunction<Row> price) {
        return new Candidate(
                entry, country, "", Map.of(), new Candidate.Surroundings("", "price EUR/MWh"), findings -> {
                    Samples samples = new Samples(MADRID.getId());
                    days.forEach((day, rows) -> {
                        long midnight = day.atStartOfDay(MADRID).toEpochSecond() / 60;
                        long length = day.plusDays(1).atStartOfDay(MADRID).toEpochSecond() / 60 - midnight;
                        int periods = rows.stream().mapToInt(Row::period).max().orElse(0);
                        if (60L * periods != length && 15L * periods != length) {
                            throw new InvalidInput(
                                    "",
                                    day + " ends at period " + periods + ", but has " + length / 60
                                            + " hours. The file is cut short; download it again.");
                        }
                        int minutes = (int) (length / periods);
                        rows.forEach(row -> samples.add(
                                midnight + (row.period() - 1L) * minutes, minutes, price.applyAsDouble(row)));
                    });
                    return samples;
                });
    }
}
