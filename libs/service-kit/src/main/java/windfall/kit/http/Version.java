package windfall.kit.http;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import windfall.engine.Engine;

/** Tells the other services which release this one is. */
@Singleton
public class Version {
    public static final String PATH = "/internal/version";

    void install(@Observes Router router) {
        router.get(PATH).handler(context -> context.response().end(Engine.VERSION));
    }
}
