package windfall.markets.models;

import java.util.HashMap;
import java.util.Map;
import windfall.kit.Unavailable;

/** Lets each market have one fit at a time, and several markets theirs side by side for as long as the memory holds them. */
final class FitTurns {

    /** A fit takes about 4 MB for each year of history, and the longest history has 40. */
    private static final int MOST_YEARS = 64;

    private static final int LEAST_YEARS = 4;

    private final Map<String, Integer> running = new HashMap<>();

    synchronized boolean tryTake(String id, int years) {
        int own = Math.max(LEAST_YEARS, years);
        return running.values().stream().mapToInt(Integer::intValue).sum() + own <= MOST_YEARS
                && running.putIfAbsent(id, own) == null;
    }

    synchronized void take(String id, int years) {
        while (!tryTake(id, years)) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new Unavailable("The service is stopping.", e);
            }
        }
    }

    synchronized boolean isTaken(String id) {
        return running.containsKey(id);
    }

    synchronized void giveBack(String id) {
        running.remove(id);
        notifyAll();
    }
}
