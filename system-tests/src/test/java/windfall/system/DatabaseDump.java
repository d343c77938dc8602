package windfall.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import windfall.contracts.Cases;

/** The database as SQL: the migrations that made it, and then its rows. The embedded PostgreSQL has no pg_dump. */
final class DatabaseDump {
    private static final String MIGRATIONS_TABLE = """
            create table flyway_schema_history (installed_rank integer primary key, version varchar(50),
              description varchar(200) not null, type varchar(20) not null, script varchar(1000) not null,
              checksum integer, installed_by varchar(100) not null, installed_on timestamp not null default now(),
              execution_time integer not null, success boolean not null);
            """;

    private DatabaseDump() {}

    static String of(Connection database) throws SQLException, IOException {
        // With the foreign keys off, the tables can be filled in any order.
        StringBuilder sql = new StringBuilder("set session_replication_role = replica;\n");
        for (String schema : List.of("markets", "valuation", "options")) {
            sql.append("create schema %1$s;\nset search_path to %1$s;\n".formatted(schema))
                    .append(MIGRATIONS_TABLE);
            for (String script : column(
                    database,
                    "select script from " + schema
                            + ".flyway_schema_history where type = 'SQL' order by installed_rank")) {
                sql.append(Files.readString(
                        migration(schema, Path.of(script).getFileName().toString())));
            }
            for (String table : column(
                    database, "select tablename from pg_tables where schemaname = '" + schema + "' order by 1")) {
                sql.append(
                        "insert into %1$s overriding system value select * from json_populate_recordset(null::%1$s, $rows$%2$s$rows$);\n"
                                .formatted(
                                        table,
                                        column(
                                                        database,
                                                        "select coalesce(json_agg(t), '[]') from " + schema + "."
                                                                + table + " t")
                                                .get(0)));
            }
            sql.append("select setval(pg_get_serial_sequence('outgoing', 'id'), (select max(id) from outgoing));\n");
        }
        return sql.toString();
    }

    private static Path migration(String schema, String script) {
        return Stream.of(
                        schema.equals("markets") ? "market-fitting-service" : schema + "-service",
                        "libs/runs",
                        "libs/outbox")
                .map(module -> Cases.ROOT
                        .resolve(module)
                        .resolve("src/main/resources/db/migration")
                        .resolve(script))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
    }

    private static List<String> column(Connection database, String query) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }
}
