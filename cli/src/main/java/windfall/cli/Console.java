package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** The two streams. Text from files and servers loses its control characters, so that it cannot drive the terminal. */
public final class Console {
    private static final PrintStream OUT = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    private static final PrintStream ERR = new PrintStream(System.err, true, StandardCharsets.UTF_8);

    private Console() {}

    public static void print(String text) {
        OUT.println(safe(text));
    }

    static void json(JsonNode document) {
        OUT.println(document.toPrettyString());
    }

    public static void note(String text) {
        ERR.println(safe(text));
    }

    /** Overwrites the current line of a terminal. Wrapping is off meanwhile, since a wrapped line could not be overwritten. */
    static void status(String text) {
        ERR.print("\r\033[K\033[?7l" + safe(text) + "\033[?7h");
    }

    /** The launcher says, since Java cannot tell for standard error. */
    static boolean isTerminal() {
        return Boolean.getBoolean("windfall.terminal");
    }

    private static String safe(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
    }
}
