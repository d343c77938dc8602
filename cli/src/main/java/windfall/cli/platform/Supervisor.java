package windfall.cli.platform;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import windfall.cli.Failure;
import windfall.embedded.Database;

/** The process that starts the local platform side by side, starts again whatever dies, and stops it when nobody holds it. */
public final class Supervisor {
    private static final int MAX_WORKERS = 64;

    private final Home home;
    private final ClassData classData;
    private final Path root = Path.of(System.getProperty("windfall.root"));
    private final int databasePort = Ports.free();
    private final Map<Service, Integer> ports = new EnumMap<>(Service.class);
    private final Map<Service, List<Child>> services = new EnumMap<>(Service.class);
    private final List<Child> brokers = new ArrayList<>();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private Map<String, String> login = Map.of();
    private int kafkaPort;
    private @Nullable Database database;
    private boolean databaseStarted;
    private @Nullable PlatformState written;
    private volatile boolean stopping;

    private Supervisor(Home home) {
        this.home = home;
        classData = new ClassData(home);
    }

    /** Takes the home folder. It ends quietly if another supervisor has that. */
    public static void main(String[] args) throws IOException {
        Home home = new Home(Path.of(args[0]));
        try (FileChannel file = home.lockFile()) {
            // A command that only looks holds the lock for an instant.
            for (int tries = 0; file.tryLock() == null; tries++) {
                if (tries == 10) {
                    return;
                }
                Home.pause(15);
            }
            Runtime.getRuntime().halt(new Supervisor(home).supervise() ? 0 : 1);
        }
    }

    private boolean supervise() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::awaitStop));
        String error = null;
        try {
            begin();
            for (Set<Service> wanted = home.wanted(); !stopping && !wanted.isEmpty(); wanted = home.wanted()) {
                tend(wanted);
                Home.pause(100);
            }
        } catch (IOException | RuntimeException failure) {
            error = failure instanceof Failure
                    ? failure.getMessage()
                    : "The platform failed: " + failure + ". See " + home.log("supervisor") + ".";
            failure.printStackTrace(new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        }
        stopping = true;
        publish(error);
        end();
        classData.keep();
        stopped.countDown();
        return error == null;
    }

    private void awaitStop() {
        stopping = true;
        try {
            stopped.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void begin() throws IOException {
        home.keep().toFile().delete();
        new IdleLease(home).beginPlatform();
        boolean afterCrash = home.lastState().filter(state -> !state.stopping()).isPresent();
        clearLeftovers(home);
        home.emptyScratch();
        kafkaPort = Ports.kafka();
        Stream.of(Service.values())
                .forEach(service -> ports.put(service, service == Service.GATEWAY ? Ports.gateway() : Ports.free()));
        if (kafkaPort == Ports.gateway()) {
            throw new Failure("WINDFALL_PORT and WINDFALL_KAFKA_PORT must differ.");
        }
        Ports.requireFree(Ports.gateway(), "WINDFALL_PORT", afterCrash);
        Ports.requireFree(kafkaPort, "WINDFALL_KAFKA_PORT", afterCrash);
        login = Login.prepare(home);
        brokers.add(Child.broker(
                        home.folder().resolve("kafka"),
                        kafkaPort,
                        home.log("kafka"),
                        with(marker(home), classData.options("kafka", Path.of(System.getProperty("windfall.lib")))),
                        controller -> List.of())
                .with(login));
    }

    /** Ends what a killed supervisor left. A recorded pid counts only if its command line still names this folder. */
    static void clearLeftovers(Home home) {
        home.lastState()
                .ifPresent(state -> state.processes().stream()
                        .filter(member -> !member.name().equals("postgres"))
                        .flatMap(member -> ProcessHandle.of(member.pid()).stream())
                        .filter(process ->
                                process.info().commandLine().orElse("").contains(marker(home)))
                        .forEach(ProcessHandle::destroyForcibly));
        Database.stopOrphan(home.folder());
    }

    private static List<String> with(String option, List<String> others) {
        return Stream.concat(Stream.of(option), others.stream()).toList();
    }

    private static String marker(Home home) {
        return "-Dwindfall.platform=" + home.folder();
    }

    private void tend(Set<Service> wanted) throws IOException {
        for (Service service : wanted) {
            if (!services.containsKey(service)) {
                services.put(service, launch(service));
            }
        }
        for (Child child : children()) {
            child.tend();
        }
        if (database == null || database.process().isEmpty()) {
            startDatabase();
        }
        publish(null);
    }

    /** After a crash the old server's workers must go first, so a restart may take a few tries. */
    private void startDatabase() throws IOException {
        database = null;
        publish(null);
        try {
            database = new Database(home.folder(), databasePort);
            databaseStarted = true;
        } catch (IOException | IllegalStateException failure) {
            if (!databaseStarted) {
                throw failure;
            }
            System.err.println("PostgreSQL did not start again, and will be tried anew: " + failure);
            Home.pause(500);
        }
    }

    private List<Child> launch(Service service) throws IOException {
        List<Child> replicas = new ArrayList<>();
        for (int replica = 0;
                replica < (service == Service.SIMULATION ? Home.number("WINDFALL_WORKERS", 1, MAX_WORKERS) : 1);
                replica++) {
            int port = replica == 0 ? port(service) : Ports.free();
            String name = service.folder() + (replica == 0 ? "" : "-" + (replica + 1));
            List<String> arguments = new ArrayList<>(service.javaOptions());
            arguments.addAll(classData.options(
                    service.folder(), Objects.requireNonNull(service.jar(root).getParent())));
            arguments.addAll(List.of(
                    marker(home),
                    "-Djava.io.tmpdir=" + home.scratch(),
                    // Each consumer would linger for two polls and a fetch. What it has not handled comes again.
                    "-Dmp.messaging.connector.smallrye-kafka.close-timeout=150",
                    "-Dmp.messaging.connector.smallrye-kafka.graceful-shutdown=false",
                    "-jar",
                    service.jar(root).toString()));
            replicas.add(
                    new Child(name, Child.java(arguments), environment(port), home.log(name), () -> Child.answers(port))
                            .with(login));
        }
        return replicas;
    }

    private Map<String, String> environment(int port) throws IOException {
        Map<String, String> settings = new HashMap<>(Map.of(
                "WINDFALL_HOST",
                "127.0.0.1",
                "WINDFALL_HTTP_PORT",
                Integer.toString(port),
                "WINDFALL_PUBLIC_URL",
                url(Service.GATEWAY),
                "WINDFALL_KAFKA_BOOTSTRAP_SERVERS",
                kafka(),
                "WINDFALL_DATABASE_URL",
                Database.url(databasePort),
                "WINDFALL_DATABASE_USER",
                Database.USER,
                "WINDFALL_DATABASE_PASSWORD",
                Database.password(home.folder()),
                "WINDFALL_PARENT_PID",
                Long.toString(ProcessHandle.current().pid())));
        ports.keySet().forEach(service -> settings.put(service.urlVariable(), url(service)));
        // Defaults that suit one machine; the user's own settings come first.
        Map.of(
                        "WINDFALL_LOG_JSON",
                        "false",
                        "WINDFALL_KAFKA_PARTITIONS",
                        "1",
                        "WINDFALL_KAFKA_WORKER_PARTITIONS",
                        "12",
                        "WINDFALL_KAFKA_SESSION_TIMEOUT_MS",
                        "4000",
                        "WINDFALL_RETENTION_WORK_TOPICS",
                        "PT1H",
                        "WINDFALL_RETENTION_WORK_TOPIC_MB",
                        "1024",
                        "WINDFALL_BATCHES_IN_FLIGHT",
                        Integer.toString(4 + 3 * Runtime.getRuntime().availableProcessors()))
                .forEach((name, value) -> settings.put(name, Objects.requireNonNullElse(Home.variable(name), value)));
        return settings;
    }

    private List<Child> children() {
        return Stream.concat(brokers.stream(), services.values().stream().flatMap(List::stream))
                .toList();
    }

    private int port(Service service) {
        return ports.getOrDefault(service, 0);
    }

    private String url(Service service) {
        return "http://127.0.0.1:" + port(service);
    }

    private String kafka() {
        return "127.0.0.1:" + kafkaPort;
    }

    private void publish(@Nullable String error) {
        Optional<ProcessHandle> postgres = database == null ? Optional.empty() : database.process();
        List<PlatformState.Member> members = Stream.concat(
                        Stream.of(new PlatformState.Member(
                                "postgres", postgres.map(ProcessHandle::pid).orElse(0L), postgres.isPresent())),
                        children().stream().map(Child::member))
                .toList();
        PlatformState state = new PlatformState(
                ProcessHandle.current().pid(), url(Service.GATEWAY), kafka(), members, stopping, error);
        if (!state.equals(written)) {
            home.write(state);
        }
        written = state;
    }

    /** The services go first, so that they can leave their groups and send what they owe. */
    private void end() {
        Child.stop(services.values().stream().flatMap(List::stream).toList());
        CompletableFuture<Void> broker = CompletableFuture.runAsync(() -> Child.stop(brokers));
        try {
            if (database != null) {
                database.close();
            }
        } catch (IOException e) {
            Database.stopOrphan(home.folder());
        }
        broker.join();
    }
}
