package windfall.engine.report;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Puts warnings in the order of their weight. */
public final class Warnings {

    /** A quick estimate says so before all else. */
    public static final String ESTIMATE = "This is a quick estimate";

    /** Stored markets and requests keep their warnings as bare texts, so the notes on small flaws in a history are known by their words. */
    private static final List<String> NOTES_ON_DATA = List.of(
            " is missing ",
            " missing hours of history",
            "lack 29 February",
            "hours within the history lack",
            " has duplicates that disagree",
            " covers only a part of these hours",
            " has values that mark missing data",
            "Values in an hour that ",
            "Rows with numbers but no date are left out",
            "These files in it hold no table",
            "The file has both hourly and finer values");

    private Warnings() {}

    /** The decisive ones come first, in their own order, and the notes on data last. */
    public static List<String> ranked(Collection<String> decisive, Collection<String> others) {
        return Stream.of(
                        others.stream().filter(text -> text.startsWith(ESTIMATE)),
                        decisive.stream(),
                        others.stream().sorted(Comparator.comparing(Warnings::isNoteOnData)))
                .flatMap(texts -> texts)
                .distinct()
                .toList();
    }

    static boolean isNoteOnData(String warning) {
        return NOTES_ON_DATA.stream().anyMatch(warning::contains);
    }
}
