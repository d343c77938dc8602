package windfall.cli.doctor;

import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A subscription to all events, which notes how far it has got. */
final class EventStream implements AutoCloseable {
    private final CompletableFuture<HttpResponse<Stream<String>>> response;
    private final CompletableFuture<Boolean> opened = new CompletableFuture<>();
    private final CompletableFuture<Boolean> heard = new CompletableFuture<>();

    EventStream(Probe probe, String runId) {
        response = probe.stream("/events");
        var unused = response.thenAcceptAsync(answer -> answer.body().forEach(line -> {
            opened.complete(answer.statusCode() == 200);
            if (line.contains(runId)) {
                heard.complete(true);
            }
        }));
    }

    /** Whether the first line, which the gateway sends at once, has come. */
    boolean opens() {
        return opened.completeOnTimeout(false, 10, TimeUnit.SECONDS).join();
    }

    boolean tellsOfTheRun() {
        return heard.completeOnTimeout(false, 15, TimeUnit.SECONDS).join();
    }

    @Override
    public void close() {
        if (!response.cancel(true) && !response.isCompletedExceptionally()) {
            response.join().body().close();
        }
    }
}
