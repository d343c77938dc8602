package windfall.contracts.events;

import java.time.Instant;

/**
 * A message that could not be handled.
 *
 * @param id its partition and offset on the dead-letter topic
 * @param body its start, as text
 * @param truncated whether the dead letter itself holds only a part of the original, and so cannot be replayed
 * @param held whether it has observations that look wrong, which a replay stores as true
 */
public record DeadLetter(
        String id,
        Instant at,
        String topic,
        String key,
        String cause,
        String body,
        int bytes,
        boolean truncated,
        boolean held) {}
