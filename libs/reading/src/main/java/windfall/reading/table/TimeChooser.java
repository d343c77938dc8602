package windfall.reading.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.reading.Doubts;

/** Finds a table's columns of dates and times, and picks those that say when each row's interval is. */
final class TimeChooser {
    private static final Pattern HOUR_WORD = Pattern.compile(
            "hour|\\bh[re]?\\b|\\bhb\\b|hora|heure|stunde|\\bora\\b|\\buur\\b|time|zeit|timme|period|interval|quarter|\\bsp\\b|\\bmtu\\b|godzina"
                    + "|\\b(slot|block|hodina|tunti|saat)\\b|"
                    + Doubts.plain("時刻|時間|コマ|时段|时刻|時段|시간|час|ώρα"));

    /** When a row was written, which is not when its value applies. */
    private static final Pattern CLERICAL = Pattern.compile(
            "change|updat|modif|creat|publi|issu|receiv|insert|revis|retriev|download|export(ed| time| date)|logged|as of|run ?(date|time)|forecast ?(date|time)|\\bstand\\b");

    private static final Pattern PRIMARY = Pattern.compile(
            "^\\W*(date|time|datetime|timestamp|datum|zeit|fecha|mtu|\\W|utc|gmt|cet|cest)+$|deliver|interval|settlement|period|valid");

    private final Layout layout;
    private final Set<Integer> used = new HashSet<>();

    /** The columns with dates, and how to read each. Those with a time of day are stamps. */
    private final Map<Integer, IntFunction<String>> dates = new TreeMap<>();

    private final List<Integer> stamps = new ArrayList<>();
    private final List<Integer> clocks = new ArrayList<>();
    private final List<Integer> zones = new ArrayList<>();
    private int minutes = -1;

    private TimeChooser(Layout layout) {
        this.layout = layout;
        used.addAll(layout.dateColumns());
        boolean byDay = layout.headers().stream().filter(TimeColumns::isHour).count() >= TimeColumns.HOURS_OF_A_DAY;
        IntStream.range(0, layout.headers().size())
                .filter(column -> !byDay || !TimeColumns.isHour(layout.header(column)))
                .forEach(this::sort);
        if (!byDay && stamps.isEmpty() && clocks.isEmpty()) {
            IntStream.range(0, layout.headers().size())
                    .filter(this::countsTheDay)
                    .findFirst()
                    .ifPresent(clocks::add);
            used.addAll(clocks);
        }
    }

    /** The wanted header is that of the setting. */
    static TimeColumns choose(Layout layout, @Nullable String wanted) {
        TimeChooser found = new TimeChooser(layout);
        return wanted == null ? found.best() : found.named(wanted);
    }

    /** Whether a table says anything of the time of day. */
    static boolean hasHours(Layout layout) {
        TimeChooser found = new TimeChooser(layout);
        return !found.stamps.isEmpty()
                || !found.clocks.isEmpty()
                || layout.headers().stream().filter(TimeColumns::isHour).count() >= TimeColumns.HOURS_OF_A_DAY;
    }

    static boolean isHourWord(String header) {
        return HOUR_WORD.matcher(TimeColumns.words(header)).find();
    }

    private String name(int column) {
        return TimeColumns.words(layout.header(column));
    }

    private void sort(int column) {
        List<String> sample = layout.sample(column);
        if (sample.isEmpty() || (layout.dateColumns().size() > 1 && used.contains(column))) {
            return;
        }
        String name = name(column);
        boolean timeWord = Layout.TIME_WORD.matcher(name).find();
        boolean epoch =
                timeWord && mostly(sample, cell -> cell.matches("1\\d{9}(\\d{3})?") && Stamp.parse(cell) == null);
        if (used.contains(column)
                || epoch
                || mostly(sample, cell -> Stamp.parse(cell) != null && (timeWord || !Numerals.isNumber(cell)))) {
            dates.put(column, used.contains(column) ? layout.dates() : Layout.dates(layout.grid(), column, epoch));
            used.add(column);
            if (texts(column).map(Stamp::parse).anyMatch(stamp -> stamp != null && stamp.minute() > 0)
                    && distinct(column) > 1) {
                stamps.add(column);
            }
        } else if (name.matches(".*(time ?zone|zeitzone|\\btz\\b).*") && Zones.areOffsets(sample)) {
            zones.add(column);
            used.add(column);
        } else if (name.matches("min(ute[sn]?|uto)?")) {
            minutes = column;
            used.add(column);
        } else if (mostly(sample, TimeColumns::isClock)
                || isBareClock(column)
                || (HOUR_WORD.matcher(name).find()
                        && mostly(
                                sample, cell -> TimeColumns.PERIOD.matcher(cell).matches())
                        && !name.matches(".*(price|wind|solar|mw).*"))) {
            clocks.add(column);
            used.add(column);
        }
    }

    /** Such as 0010 or 2350. No day has periods with numbers that high. */
    private boolean isBareClock(int column) {
        List<String> sample = layout.sample(column);
        return (isHourWord(layout.header(column)) || name(column).equals("hhmm"))
                && sample.stream().allMatch(cell -> cell.matches("(([01]?\\d|2[0-4])?[0-5])?\\d"))
                && sample.stream().anyMatch(cell -> cell.length() == 4);
    }

    /** Whether a column numbers the first day's rows from 0 or 1 up to the day's hours, half-hours or quarters, whatever its header. */
    private boolean countsTheDay(int column) {
        String day = layout.dates().apply(layout.rows()[0]);
        List<String> cells = Arrays.stream(layout.rows())
                .limit(300)
                .takeWhile(row -> layout.dates().apply(row).equals(day))
                .mapToObj(row -> layout.grid().cell(row, column))
                .toList();
        int first = cells.get(0).matches("0+") ? 0 : 1;
        boolean startsAgain = cells.size() == layout.rows().length
                || layout.grid().cell(layout.rows()[cells.size()], column).equals(cells.get(0));
        return !used.contains(column)
                && Set.of(24, 48, 96, 288).contains(cells.size())
                && startsAgain
                && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).matches("0*" + (first + i)));
    }

    private Stream<String> texts(int column) {
        return Arrays.stream(Grid.sample(layout.rows())).mapToObj(Objects.requireNonNull(dates.get(column)));
    }

    private long distinct(int column) {
        return texts(column).distinct().count();
    }

    private boolean isClerical(int column) {
        return CLERICAL.matcher(name(column)).find();
    }

    private boolean isRegular(int column) {
        return texts(column)
                .map(Stamp::parse)
                .allMatch(stamp -> stamp == null || stamp.minute() % 5 == 0 || stamp.minute() < 0);
    }

    private boolean isAbsolute(int column) {
        return name(column).matches(".*(utc|gmt).*")
                || (dates.containsKey(column)
                        && texts(column).map(Stamp::parse).anyMatch(stamp -> stamp != null && stamp.offset() != null));
    }

    private TimeColumns best() {
        List<Integer> left =
                stamps.stream().filter(column -> !isClerical(column)).toList();
        List<Integer> days =
                dates.keySet().stream().filter(column -> !isClerical(column)).toList();
        boolean inParts = layout.dateColumns().size() > 1;
        if (days.isEmpty() && !inParts) {
            throw ask("The only times say when a row was written, not when its value applies.", dates.keySet());
        }
        // A date with a time of day beside it beats a stamp that is neither regular nor named as the row's own.
        boolean hasClock = !clocks.isEmpty() && (inParts || !stamps.containsAll(days));
        if (left.isEmpty()
                || (hasClock
                        && left.stream()
                                .noneMatch(column -> isRegular(column) && (isPrimary(column) || isAbsolute(column))))) {
            return withClock(
                    inParts
                            ? layout.dateColumns().get(0)
                            : prefer(days, column -> !stamps.contains(column)).get(0),
                    bestClock());
        }
        long most = left.stream().mapToLong(this::distinct).max().orElseThrow();
        left = prefer(left, this::isRegular);
        left = prefer(left, column -> 2 * distinct(column) > most);
        left = prefer(
                left,
                column -> isPrimary(column)
                        || name(column).matches(".*(utc|gmt).*")
                        || TimeColumns.isEnding(layout.header(column)));
        left = prefer(left, column -> !TimeColumns.isEnding(layout.header(column)));
        left = prefer(left, this::isAbsolute);
        left = prefer(left, column -> !name(column).matches(".*(local|lokal).*"));
        List<Integer> rivals = left;
        if (rivals.stream()
                        .map(column -> texts(column).map(TimeChooser::moment).toList())
                        .distinct()
                        .count()
                > 1) {
            throw ask("The table has " + rivals.size() + " columns of times that differ.", rivals);
        }
        return stamped(rivals.get(0));
    }

    /** A text that is the same for two stamps of the same moment, where that can be told. */
    private static String moment(String text) {
        Stamp stamp = Stamp.parse(text);
        Long day = stamp == null ? null : stamp.day(HistoryFile.DateOrder.DMY);
        return stamp == null || day == null
                ? text
                : Long.toString(
                        1440 * day + Math.max(0, stamp.minute()) - Objects.requireNonNullElse(stamp.offset(), 0));
    }

    private boolean isPrimary(int column) {
        return name(column).length() < 100
                && (PRIMARY.matcher(name(column)).find()
                        || TimeColumns.STARTING.matcher(name(column)).find());
    }

    private TimeColumns named(String wanted) {
        String plain = Doubts.plain(wanted);
        List<Integer> all =
                Stream.concat(dates.keySet().stream(), clocks.stream()).toList();
        List<Integer> matching = prefer(
                all.stream()
                        .filter(column -> Doubts.plain(layout.header(column)).contains(plain))
                        .toList(),
                column -> Doubts.plain(layout.header(column)).equals(plain));
        if (matching.size() != 1) {
            throw ask(
                    "No single column of times matches " + Words.quote(wanted) + ".",
                    matching.isEmpty() ? all : matching);
        }
        int column = matching.get(0);
        if (clocks.contains(column)) {
            List<Integer> days = prefer(List.copyOf(dates.keySet()), own -> !stamps.contains(own));
            return withClock(
                    layout.dateColumns().size() > 1 ? layout.dateColumns().get(0) : days.get(0), column);
        }
        return stamps.contains(column) ? stamped(column) : withClock(column, bestClock());
    }

    /** A time of day says more than a period's number does. */
    private int bestClock() {
        List<Integer> left = prefer(clocks, column -> !isClerical(column));
        left = prefer(left, column -> mostly(layout.sample(column), TimeColumns::isClock));
        left = prefer(left, column -> !TimeColumns.isEnding(layout.header(column)));
        return prefer(left, this::isAbsolute).stream().findFirst().orElse(-1);
    }

    private TimeColumns stamped(int column) {
        IntFunction<String> texts = Objects.requireNonNull(dates.get(column));
        boolean ends = clocks.stream().anyMatch(clock -> endsAt(clock, texts));
        return new TimeColumns(inItsZone(texts), layout.header(column) + (ends ? " end" : ""), Optional.empty(), used);
    }

    /** Whether a column holds spans, such as 00:00 - 00:15, each of which ends at its row's stamp. */
    private boolean endsAt(int clock, IntFunction<String> stamps) {
        return Arrays.stream(layout.rows()).limit(20).allMatch(row -> {
            Stamp stamp = Stamp.parse(stamps.apply(row));
            Stamp span = Stamp.parseTime(layout.grid().cell(row, clock).replaceFirst(" ?- ?", " - "));
            Stamp end = span == null ? null : span.end();
            return stamp != null && end != null && end.minute() % 1440 == Math.max(0, stamp.minute()) % 1440;
        });
    }

    /** A column of zones says each row's offset. */
    private IntFunction<String> inItsZone(IntFunction<String> times) {
        List<Integer> own = prefer(zones, column -> !TimeColumns.isEnding(layout.header(column)));
        return own.isEmpty()
                ? times
                : row -> times.apply(row) + Zones.suffix(layout.grid().cell(row, own.get(0)));
    }

    private TimeColumns withClock(int date, int clock) {
        return new TimeColumns(
                dates.getOrDefault(date, layout.dates()),
                layout.header(date) + (clock < 0 ? "" : " " + layout.header(clock)),
                clock < 0 ? Optional.empty() : Optional.of(clockOf(clock)),
                used);
    }

    /** The minutes, or the number of the hour's quarter, may have a column of their own. */
    private IntFunction<String> clockOf(int column) {
        Grid grid = layout.grid();
        List<String> sample = layout.sample(column);
        if (mostly(sample, TimeColumns::isClock)) {
            return inItsZone(row -> grid.cell(row, column));
        }
        if (isBareClock(column)) {
            return inItsZone(row -> ("000" + grid.cell(row, column)).replaceFirst("^0*(\\d\\d)(\\d\\d)$", "$1:$2"));
        }
        if (minutes >= 0) {
            return inItsZone(row -> grid.cell(row, column)
                    + (grid.cell(row, minutes).length() == 1 ? ":0" : ":")
                    + grid.cell(row, minutes));
        }
        Optional<Integer> quarters = clocks.stream()
                .filter(other ->
                        other != column && Set.copyOf(layout.sample(other)).equals(Set.of("1", "2", "3", "4")))
                .findFirst();
        if (quarters.isEmpty()) {
            return row -> grid.cell(row, column);
        }
        int first = sample.stream().anyMatch(hour -> hour.matches("0+")) ? 0 : 1;
        return row -> {
            String both = grid.cell(row, column) + " " + grid.cell(row, quarters.get());
            return both.matches("\\d\\d? [1-4]")
                    ? Integer.toString(4 * (Integer.parseInt(grid.cell(row, column)) - first)
                            + Integer.parseInt(grid.cell(row, quarters.get())))
                    : both;
        };
    }

    private InvalidInput ask(String cause, Collection<Integer> columns) {
        return Doubts.choose(
                cause,
                columns.stream()
                        .map(column -> "time_column=" + layout.header(column))
                        .toList());
    }

    private static List<Integer> prefer(List<Integer> columns, Predicate<Integer> better) {
        return columns.size() > 1 && columns.stream().anyMatch(better)
                ? columns.stream().filter(better).toList()
                : columns;
    }

    private static boolean mostly(List<String> sample, Predicate<String> test) {
        return sample.stream().filter(test).count() >= 0.9 * sample.size();
    }
}
