package windfall.outbox;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.scheduler.Scheduler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Quarkus closes the database before it stops the scheduler, so a chore that fell due meanwhile would log an error. */
@Singleton
class ChoresEnd {

    void stop(@Observes ShutdownEvent event, Scheduler scheduler) {
        scheduler.pause();
    }
}
