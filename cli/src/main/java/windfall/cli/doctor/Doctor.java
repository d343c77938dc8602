package windfall.cli.doctor;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import windfall.cli.platform.Home;
import windfall.contracts.Json;
import windfall.contracts.events.Checkup;

/** Checks a platform through the address that its users have, so that whatever stands in front of it is checked too. */
public final class Doctor {
    private static final String PROJECT = """
            name: windfall doctor
            start_year: 2030
            lifetime_years: 1
            market: {constant: {price_per_mwh: 50, capacity_factor: 0.4}}
            wind: {capacity_mw: 1, capex_per_kw: 100}
            finance: {discount_rate: 0.05}
            """;

    private final Probe probe;
    private final List<Finding> findings = new ArrayList<>();

    public Doctor(Probe probe) {
        this.probe = probe;
    }

    public List<Finding> examine(int uploadMb, Duration runLimit) {
        Probe.Answer page = probe.visit(probe.url() + "/sign-in.json");
        if (!page.json().has("client_id")) {
            findings.add(Finding.fault(
                    "address", "No Windfall answers at " + probe.url() + ". " + page.explanation() + hint(page)));
            return findings;
        }
        findings.add(Finding.ok("address", "Windfall answers at " + probe.url() + "."));
        findings.add(SignInCheck.of(probe, page));
        checkup().ifPresent(checkup -> {
            List<String> roles = checkup.roles();
            boolean mayRun = roles.contains("analyst") || roles.contains("admin");
            boolean mayRead = mayRun || roles.contains("viewer");
            findings.add(
                    mayRun
                            ? Finding.ok("roles", "You have " + String.join(", ", roles) + ".")
                            : Finding.fault(
                                    "roles",
                                    "You have only " + String.join(", ", roles)
                                            + ". A run needs the role analyst or admin."));
            findings.addAll(
                    Finding.of("services", checkup.serviceFaults(), "All are of release " + checkup.version() + "."));
            findings.addAll(Finding.of("topics", checkup.topicFaults(), "All exist, with fitting settings."));
            findings.add(upload(uploadMb));
            if (mayRead) {
                runAndListen(mayRun, runLimit);
            } else {
                Stream.of("run", "events")
                        .forEach(check -> findings.add(Finding.skipped(check, "Your role does not allow it.")));
            }
        });
        return findings;
    }

    private static String hint(Probe.Answer page) {
        return switch (page.status()) {
            case 0 -> " Check the address, its certificate, and that the platform is up.";
            case 502, 503, 504 ->
                " The proxy does not reach the gateway: check its pods, and that the network policy admits the ingress controller.";
            default -> page.isProblem() ? "" : " Check the address, and the ingress's host and class.";
        };
    }

    /** It needs a token that is accepted, and so does every check after it. */
    private Optional<Checkup> checkup() {
        Probe.Answer answer = probe.send(probe.api("/checkup"));
        if (answer.ok() && answer.json().has("topic_faults")) {
            return Optional.of(Json.read(answer.body(), Checkup.class));
        }
        findings.add(
                switch (answer.status()) {
                    case 403 -> Finding.fault("roles", answer.explanation());
                    case 404 ->
                        Finding.fault(
                                "services", "The gateway is of release 1.0.0, which cannot be checked. Upgrade it.");
                    default -> Finding.fault("token", answer.explanation());
                });
        findings.add(Finding.skipped("others", "Mend that first, and run this again."));
        return Optional.empty();
    }

    private Finding upload(int megabytes) {
        long size = (long) megabytes << 20;
        Probe.Answer answer = probe.send(probe.api("/checkup/upload")
                .timeout(Duration.ofMinutes(10))
                .header("Content-Type", "application/octet-stream")
                .POST(HttpRequest.BodyPublishers.fromPublisher(
                        HttpRequest.BodyPublishers.ofByteArrays(Collections.nCopies(megabytes, new byte[1 << 20])),
                        size)));
        return answer.json().path("bytes").asLong() == size
                ? Finding.ok("upload", megabytes + " MB got through.")
                : Finding.fault(
                        "upload",
                        megabytes + " MB did not get through. " + answer.explanation()
                                + " Let the proxy take bodies of 256 MB: proxy-body-size on the ingress, or client_max_body_size in nginx.");
    }

    private void runAndListen(boolean mayRun, Duration limit) {
        String id = "doctor-" + UUID.randomUUID();
        try (EventStream events = new EventStream(probe, id)) {
            boolean open = events.opens();
            Finding run = mayRun ? run(id, limit) : Finding.skipped("run", "Your role does not allow it.");
            findings.add(run);
            boolean ran = mayRun && !run.isFault();
            if (!open) {
                findings.add(
                        Finding.fault(
                                "events",
                                "The event stream does not arrive, so the page will lag. Turn off the proxy's buffering of responses."));
            } else if (ran && !events.tellsOfTheRun()) {
                findings.add(
                        Finding.fault(
                                "events",
                                "The event stream said nothing of the run. Check the gateway's log, and its right to read the result topics."));
            } else {
                findings.add(Finding.ok("events", ran ? "The stream told of the run." : "The stream opens."));
            }
        }
        if (mayRun) {
            // Only an admin may delete it. For others it stays in the list, ended.
            probe.send(probe.api("/valuations/" + id + "/cancel").POST(HttpRequest.BodyPublishers.noBody()));
            probe.send(probe.api("/valuations/" + id).DELETE());
        }
    }

    private Finding run(String id, Duration limit) {
        Instant deadline = Instant.now().plus(limit);
        Probe.Answer answer = probe.send(probe.api("/valuations")
                .header("Content-Type", "application/yaml")
                .header("Idempotency-Key", id)
                .POST(HttpRequest.BodyPublishers.ofString(PROJECT)));
        while (answer.ok()
                && !answer.json().hasNonNull("finished_at")
                && Instant.now().isBefore(deadline)) {
            Home.pause(200);
            answer = probe.send(probe.api("/valuations/" + id));
        }
        if (!answer.ok()) {
            return Finding.fault("run", answer.explanation() + " Check the valuation-service's log, and its database.");
        }
        JsonNode run = answer.json();
        return switch (run.path("status").asText()) {
            case "done" -> Finding.ok("run", "A small valuation finished.");
            case "failed" ->
                Finding.fault(
                        "run", "A small valuation failed. " + run.path("error").asText());
            default ->
                Finding.fault(
                        "run",
                        "A small valuation did not finish in " + limit.toSeconds()
                                + " seconds. Check that a simulation-service runs, and that it and the valuation-service reach Kafka.");
        };
    }
}
