package windfall.reading.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Zones that are written in words or by their initials, such as Eastern Standard Time or EPT. */
final class NamedZones {

    /** A region's name, its initials, and the zone that its clocks keep. A longer name comes before one that is a part of it. */
    private record Region(Pattern words, Pattern initials, ZoneId zone) {

        Region(String words, String initials, String zone) {
            this(
                    Pattern.compile("(?i)\\b(?:" + words + ") (?:(s)tandard |prevailing |daylight |local )?time\\b"),
                    Pattern.compile(NO_PLACE + "(?<![A-Za-z])" + initials + "(?:(S)|[DP])T(?![A-Za-z])"),
                    ZoneId.of(zone));
        }
    }

    /** Initials after one of these words name a part of a market. */
    private static final String NO_PLACE = "(?<!(?i:(?<!time[ _]?)zone|area|hub|node|region)[ :=_]{1,3})";

    /** WEST is a zone of time only where nothing but a word for the time stands with it. */
    private static final Pattern ONLY_WEST = Pattern.compile("(?i:date|time ?zone|time|stamp|[\\W_]){0,12}WEST\\W*");

    private static final List<Region> REGIONS = List.of(
            new Region("australian eastern", "AE", "Australia/Sydney"),
            new Region("australian central", "AC", "Australia/Adelaide"),
            new Region("australian western", "AW", "Australia/Perth"),
            new Region("new zealand", "NZ", "Pacific/Auckland"),
            new Region("central european", "CE", "CET"),
            new Region("eastern european", "EE", "EET"),
            new Region("western european", "WE", "WET"),
            new Region("eastern", "E", "America/New_York"),
            new Region("central", "C", "America/Chicago"),
            new Region("mountain", "M", "America/Denver"),
            new Region("pacific", "P", "America/Los_Angeles"),
            new Region("japan", "J", "Asia/Tokyo"),
            new Region("korea", "K", "Asia/Seoul"),
            new Region("indian?", "(?!)", "Asia/Kolkata"),
            new Region("china|beijing", "(?!)", "Asia/Shanghai"));

    /** Other continents use the same names, so one does not count against a given zone that is this many hours away. */
    private static final int FAR_HOURS = 9;

    private NamedZones() {}

    /** The zones to try, best guess first. Standard time is taken at its word, unless the times change with the clocks. */
    static List<ZoneId> in(String text, @Nullable ZoneId given, Function<ZoneId, ZoneOffset> standard) {
        for (Region region : REGIONS) {
            Matcher name = region.words.matcher(text);
            boolean spelt = name.find();
            if (spelt || name.usePattern(region.initials).reset().find()) {
                ZoneOffset fixed = standard.apply(region.zone);
                boolean isStandard = name.group(1) != null;
                // Europe's initials with an S stand for summer time, and CST is also China's.
                boolean european = !spelt && !region.zone.getId().contains("/");
                if (name.group().equals("WEST") && !ONLY_WEST.matcher(text).matches()) {
                    continue;
                }
                // UTC is given for files from anywhere, so it says nothing of the continent.
                boolean doubtful = given == null
                        ? name.group().equals("CST")
                        : !given.normalized().equals(ZoneOffset.UTC)
                                && Math.abs(standard.apply(given).getTotalSeconds() - fixed.getTotalSeconds())
                                        >= 3600 * FAR_HOURS;
                return doubtful
                        ? List.of()
                        : isStandard && !european ? List.of(fixed, region.zone) : List.of(region.zone, fixed);
            }
        }
        return List.of();
    }
}
