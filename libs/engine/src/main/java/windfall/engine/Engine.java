package windfall.engine;

import java.util.Arrays;
import java.util.stream.Stream;

/** The engine's identity. */
public final class Engine {
    /** Raise it with any change that can move a bit of any result: a run never mixes the chunks of two versions. */
    public static final String VERSION = "1.1.0";

    private Engine() {}

    /** Compares two versions number by number. */
    public static boolean isNewerThan(String version) {
        return Arrays.compare(numbers(VERSION), numbers(version)) > 0;
    }

    private static int[] numbers(String version) {
        return Stream.of(version.split("\\.", -1)).mapToInt(Integer::parseInt).toArray();
    }
}
