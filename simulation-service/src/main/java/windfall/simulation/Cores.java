package windfall.simulation;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import windfall.kit.Unavailable;

/**
 * One thread for each core, as far as the heap has room. A batch waits longer the more work its run has had before it, up to a limit, so a small
 * run passes a large one and the large one still moves. A batch that could not be cut to about a second gets a thread beside those, so
 * that it shares a core and does not hold one.
 */
@Singleton
class Cores {
    private static final double LONGEST_DEFERRAL_SECONDS = 10;

    private static final double LONG_SECONDS = 1.5;
    private static final double HEAP_PER_THREAD = 64 << 20;

    private final ThreadPoolExecutor brief = pool();
    private final ThreadPoolExecutor lengthy = pool();

    private static ThreadPoolExecutor pool() {
        Runtime runtime = Runtime.getRuntime();
        int cores = (int) Math.min(runtime.availableProcessors(), Math.ceil(runtime.maxMemory() / HEAP_PER_THREAD));
        if (cores < runtime.availableProcessors()) {
            Log.warnf("The heap has room for %d threads only. To use every core, give it 64 MB for each.", cores);
        }
        return new ThreadPoolExecutor(cores, cores, 0, TimeUnit.SECONDS, new PriorityBlockingQueue<>(), work -> {
            Thread thread = new Thread(work, "simulation");
            thread.setDaemon(true);
            return thread;
        });
    }

    <T> T run(double workBefore, double seconds, Callable<T> work) {
        Turn<T> turn =
                new Turn<>(work, System.nanoTime() + (long) (1e9 * Math.min(4 * workBefore, LONGEST_DEFERRAL_SECONDS)));
        (seconds > LONG_SECONDS ? lengthy : brief).execute(turn);
        try {
            return turn.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Unavailable("The worker is stopping.", e);
        }
    }

    private static final class Turn<T> extends FutureTask<T> implements Comparable<Turn<?>> {
        private final long due;

        Turn(Callable<T> work, long due) {
            super(work);
            this.due = due;
        }

        @Override
        public int compareTo(Turn<?> other) {
            return Long.signum(due - other.due);
        }
    }
}
