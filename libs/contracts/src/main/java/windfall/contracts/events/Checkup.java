package windfall.contracts.events;

import java.util.List;

/** What the gateway can see of the platform, and of its caller. Each fault comes with its remedy. */
public record Checkup(String version, List<String> roles, List<String> serviceFaults, List<String> topicFaults) {}
