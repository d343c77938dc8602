package windfall.outbox;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/** Applies all pending migrations in one transaction, so that an old replica never sees a schema that is half migrated. */
@Singleton
public class Migrations implements FlywayConfigurationCustomizer {
    @Override
    public void customize(FluentConfiguration configuration) {
        configuration.group(true);
    }
}
