package windfall.contracts.events;

import java.util.List;
import windfall.engine.checks.Problem;

/** An error over HTTP (RFC 9457), with every wrong field under {@code errors}. */
public record ProblemDocument(String type, String title, int status, String detail, List<Problem> errors) {
    public static final String MEDIA_TYPE = "application/problem+json";

    public static ProblemDocument of(int status, String detail, List<Problem> errors) {
        String title = switch (status) {
            case 400 -> "Bad Request";
            case 401 -> "Unauthorized";
            case 403 -> "Forbidden";
            case 404 -> "Not Found";
            case 405 -> "Method Not Allowed";
            case 409 -> "Conflict";
            case 413 -> "Content Too Large";
            case 429 -> "Too Many Requests";
            case 503 -> "Service Unavailable";
            default -> status < 500 ? "Client Error" : "Internal Server Error";
        };
        return new ProblemDocument("about:blank", title, status, detail, errors);
    }
}
