package windfall.engine.markets;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import windfall.engine.series.History;

/** A walk takes longer to prepare than a group of paths takes to draw, and a run's variants and trials all have the same. */
final class RecentWalks {
    private static final int KEPT = 4;
    private static final Deque<Entry> RECENT = new ConcurrentLinkedDeque<>();

    private record Terms(int startYear, int years, double memoryYears) {}

    private record Entry(Terms terms, History source, DayWalk walk) {}

    private RecentWalks() {}

    static DayWalk of(PathRequest request, History source, double memoryYears) {
        Terms terms = new Terms(request.startYear(), request.years(), memoryYears);
        for (Entry entry : RECENT) {
            if (entry.terms.equals(terms) && entry.source.hasHoursOf(source)) {
                return entry.walk;
            }
        }
        DayWalk walk = new DayWalk(request, source, memoryYears);
        RECENT.addFirst(new Entry(terms, source, walk));
        while (RECENT.size() > KEPT) {
            RECENT.pollLast();
        }
        return walk;
    }
}
