package windfall.reading.table;

import java.util.regex.Pattern;

/** Finds the note that says which end of its interval each time marks. The same words are also used of rates, peaks and a file's span. */
final class StatedEnd {
    private static final String INTERVAL = "(?:period|interval|time ?step|time ?slot|hour)";

    /** With a date or a number after them, the words give a span. */
    private static final String NO_SPAN =
            "\\b(?!(?: at| on)?[^\\w\\n]{0,3}(?:\\d|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)[a-z]*\\W{1,2}\\w*\\W?\\d"
                    + "|(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)\\b))";

    private static final String STAMPS =
            "\\b(?:(?:time ?)?stamp(?:s|ed|ing)?|(?:date)?(?<!real[ -])times?(?![ -]?(?:zone|series|of))|dates?|label(?:s|l?ed)?)\\b";

    /** These words name no subject, so a clause with no others is about the table's rows. */
    private static final String FILLER =
            "(?:[^\\w\\n]|\\b(?:all|the|each|values?|data|prices?|rows?|hours?|hourly|intervals?|averages?|means?|is|are|in|at|as|by|for|over|to"
                    + "|refers?|given|shown|reported|recorded|uses?|convention|format|basis|notes?|he|hb|local|prevailing|utc|gmt|[a-z]{1,2}[esdp]t)\\b){0,30}";

    private static final Pattern AT_END = marks("end", "ending", "preceding");
    private static final Pattern AT_START = marks("start|beginning", "beginning|starting", "following");

    private StatedEnd() {}

    /** A word to add to the header of the times, which is empty if the notes say nothing or both. */
    static String in(String notes) {
        boolean end = AT_END.matcher(notes).find();
        return end == AT_START.matcher(notes).find() ? "" : end ? " end" : " start";
    }

    /** Hour ending is a term of the trade. Other words count after a word for the stamps, before one, or in a clause of their own. */
    private static Pattern marks(String noun, String verb, String side) {
        String words = "\\b(?:(?:" + noun + ")[ -]of[ -](?:the |each |an? )?(?:[\\w-]+ ){0,2}?" + INTERVAL + "|"
                + INTERVAL + "s?[ -](?:" + verb + ")|" + side + " " + INTERVAL + ")" + NO_SPAN;
        return Pattern.compile("(?im)"
                + String.join(
                        "|",
                        "\\b(?:hour|interval)[ -](?:" + verb + ")" + NO_SPAN,
                        STAMPS + "[^.;\\n]{0,60}?" + words,
                        words + "(?: at| with| on)?(?: the| each)?(?: given| stated)? " + STAMPS,
                        "(?:^|[,;(]|\\. | - )" + FILLER + words + FILLER + "(?:$|[,;.()])",
                        "\\btime ?stamps?\\W{1,3}(?:period[ -])?(?:" + noun + "|" + verb + ")" + NO_SPAN));
    }
}
