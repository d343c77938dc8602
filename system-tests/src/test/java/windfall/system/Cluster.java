package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.cli.platform.Child;
import windfall.cli.platform.Ports;
import windfall.cli.platform.Service;
import windfall.contracts.Cases;
import windfall.embedded.Database;

/** The packaged services as processes that a test starts, replicates and kills as it likes. */
final class Cluster implements AutoCloseable {
    final Map<Service, Integer> ports =
            Stream.of(Service.values()).collect(Collectors.toMap(service -> service, service -> Ports.free()));
    final Web web = new Web(url(Service.GATEWAY), null);
    final Bus bus;
    final Path logs = Programs.folder("logs");

    /** Settings for the services that start from now on. */
    final Map<String, String> overrides = new HashMap<>();

    private final Path root;
    private final Infrastructure infrastructure;
    private final List<Child> children = new ArrayList<>();

    Cluster(Infrastructure infrastructure) {
        this(infrastructure, Cases.ROOT);
    }

    /** With the services of another checkout or release. */
    Cluster(Infrastructure infrastructure, Path root) {
        this.root = root;
        this.infrastructure = infrastructure;
        bus = new Bus(infrastructure.kafka());
    }

    String url(Service service) {
        return "http://127.0.0.1:" + ports.get(service);
    }

    /** Starts one of each, and waits until they are ready. */
    Map<Service, Child> startAll() throws IOException {
        Map<Service, Child> started = new EnumMap<>(Service.class);
        for (Service service : Service.values()) {
            started.put(service, start(service, true));
        }
        awaitReady();
        return started;
    }

    /** With settings for one machine. A replica that is not the first gets a port of its own. */
    Child start(Service service, boolean first, String... javaOptions) throws IOException {
        return start(service, first ? ports.get(service) : Ports.free(), settings(), javaOptions);
    }

    Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(Map.of(
                "WINDFALL_KAFKA_BOOTSTRAP_SERVERS",
                infrastructure.kafka(),
                "WINDFALL_DATABASE_URL",
                infrastructure.databaseUrl(),
                "WINDFALL_DATABASE_USER",
                Database.USER,
                "WINDFALL_DATABASE_PASSWORD",
                infrastructure.password(),
                "WINDFALL_KAFKA_SESSION_TIMEOUT_MS",
                "4000",
                "WINDFALL_KAFKA_WORKER_PARTITIONS",
                "8",
                "WINDFALL_WARM_UP",
                "false",
                "WINDFALL_BATCH_TIMEOUT",
                "PT20S"));
        ports.keySet().forEach(other -> settings.put(other.urlVariable(), url(other)));
        settings.putAll(overrides);
        return settings;
    }

    Child start(Service service, int port, Map<String, String> settings, String... javaOptions) throws IOException {
        Map<String, String> environment = new HashMap<>(settings);
        environment.putAll(Map.of(
                "WINDFALL_HTTP_PORT",
                "" + port,
                "WINDFALL_PARENT_PID",
                "" + ProcessHandle.current().pid()));
        Path jar = service.jar(root);
        Stream<String> classData = Stream.of(
                        jar.getParent().toFile().listFiles((folder, name) -> name.endsWith(".jsa")))
                .limit(1)
                .map(archive -> "-XX:SharedArchiveFile=" + archive);
        List<String> arguments = Stream.of(
                        service.javaOptions().stream(),
                        classData,
                        Stream.of(javaOptions),
                        Stream.of("-Djava.io.tmpdir=" + logs, "-jar", jar.toString()))
                .flatMap(Function.identity())
                .toList();
        Child child = new Child(
                service.folder(),
                Child.java(arguments),
                environment,
                logs.resolve(service.folder() + "-" + port + ".log"),
                () -> Child.answers(port));
        return keep(child);
    }

    /** Starts a process, which ends with the cluster. */
    Child keep(Child child) throws IOException {
        child.tend();
        children.add(child);
        return child;
    }

    /** Starts again those that have died. */
    static void awaitReady(Collection<Child> children) {
        Web.until(
                () -> {
                    for (Child child : children) {
                        child.tend();
                    }
                    return children.stream().allMatch(child -> child.member().ready());
                },
                ready -> ready);
    }

    void awaitReady() {
        awaitReady(children);
    }

    void assertTheManifestsProbesPass() {
        Manifests manifests = Manifests.of("operators");
        for (Service service : Service.values()) {
            assertThat(manifests.probes(service))
                    .hasSize(3)
                    .allSatisfy(path -> assertThat(
                                    new Web(url(service), null).get(path).status())
                            .as(service + path)
                            .isEqualTo(200));
        }
    }

    void stop(Child child) {
        Child.stop(List.of(child));
        children.remove(child);
    }

    /** Sends it a signal, such as STOP or CONT. */
    static void signal(Child child, String name) {
        assertThat(child.member().pid()).isPositive();
        Programs.run("sh", "-c", "kill -" + name + " " + child.member().pid()).ok();
    }

    static void kill(Child child) {
        Optional.of(child.member().pid())
                .filter(pid -> pid > 0)
                .flatMap(ProcessHandle::of)
                .ifPresent(ProcessHandle::destroyForcibly);
        Web.until(() -> child.member().ready(), ready -> !ready);
    }

    @Override
    public void close() throws Exception {

        children.forEach(Cluster::kill);
        infrastructure.close();
    }
}
