package windfall.kit.access;

import java.util.List;

/** The roles that may use each route. */
final class Roles {
    static final List<String> ALL = List.of("viewer", "analyst", "publisher", "admin");

    private Roles() {}

    /** Any one of these is enough. */
    static List<String> allowed(String method, String path) {
        boolean reading = method.equals("GET") || method.equals("HEAD");
        boolean market = path.startsWith("/api/v1/markets") || path.startsWith("/api/v1/sites");
        if (path.startsWith("/internal")) {
            return List.of();
        }
        if (path.startsWith("/api/v1/dead-letters")) {
            return List.of("admin");
        }
        if (path.startsWith("/api/v1/checkup")) {
            return ALL;
        }
        if (reading) {
            return market ? ALL : List.of("viewer", "analyst", "admin");
        }
        if (method.equals("DELETE") && !path.startsWith("/api/v1/watches/")) {
            return List.of("admin");
        }
        if (path.startsWith("/api/v1/history/") || path.startsWith("/api/v1/sites")) {
            return List.of("analyst", "publisher", "admin");
        }
        return List.of(market ? "publisher" : "analyst", "admin");
    }
}
