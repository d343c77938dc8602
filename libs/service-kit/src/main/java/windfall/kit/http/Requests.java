package windfall.kit.http;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.ProjectRules;

/** Checks on the parts of a request. */
public final class Requests {
    private Requests() {}

    /** A body, refused as soon as it passes its limit. */
    public static byte[] body(InputStream in, int limit) {
        try {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw new Refusal(413, "The body is over the limit of " + limit / 1024 + " kB.");
            }
            return bytes;
        } catch (IOException e) {
            throw new InvalidInput("", "The body broke off. Send it again.");
        }
    }

    public static String id(String key, String id) {
        if (!ProjectRules.ID.matcher(id).matches()) {
            throw new InvalidInput(key, Words.quote(id) + " " + ProjectRules.ID_RULE);
        }
        return id;
    }

    public static int whole(String key, @Nullable String text, int otherwise, int least, int most) {
        if (text == null) {
            return otherwise;
        }
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw new InvalidInput(key, "must be a whole number from " + least + " to " + most + ".");
        }
        return Integer.parseInt(text);
    }
}
