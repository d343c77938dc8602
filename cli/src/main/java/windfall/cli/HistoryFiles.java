package windfall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.contracts.Digests;
import windfall.contracts.Json;
import windfall.contracts.events.Inspection;
import windfall.contracts.input.ReaderSettings;
import windfall.contracts.input.Trees;
import windfall.engine.checks.InvalidInput;
import windfall.engine.plant.GridLink;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.Project;
import windfall.engine.series.Series;
import windfall.engine.study.Variants;
import windfall.reading.Upload;

/** Files of history on their way to a market. */
record HistoryFiles(List<Item> items) {

    HistoryFiles {
        if (items.size() > ReaderSettings.MAX_FILES) {
            throw ReaderSettings.tooManyFiles();
        }
    }

    /** A file, and the reader's settings for it. */
    record Item(byte[] bytes, ObjectNode settings) {

        static Item of(Path file, HistoryFile settings) {
            return new Item(
                    UserFiles.read(file, ReaderSettings.MAX_UPLOAD_BYTES),
                    Trees.of(settings).put("file", String.valueOf(file.getFileName())));
        }
    }

    /** The files that a project names, read before any platform is started. */
    static HistoryFiles of(Project project, Path folder) {
        return of(Objects.requireNonNullElse(project.market().history(), List.of()), folder);
    }

    static HistoryFiles of(List<HistoryFile> files, Path folder) {
        return new HistoryFiles(files.stream()
                .map(file -> Item.of(
                        folder.resolve(file.file()).normalize(), ReaderSettings.read(file.file(), Trees.of(file))))
                .toList());
    }

    /** Reads them in this process, with the reader that the market service has. */
    Inspection inspect() {
        return read().inspection();
    }

    private Upload read() {
        return new Upload(items.stream()
                .map(item -> new Upload.Source(
                        ReaderSettings.read(item.settings().path("file").asText(), item.settings()), item::bytes))
                .toList());
    }

    /** Up to release 1.1.0, a column or a kind left the file's other series in. So a project still gets those that it cannot do without. */
    private List<Item> withNeededSeries(Variants variants) {
        List<Item> all = new ArrayList<>(items);
        if (items.stream()
                .anyMatch(item -> item.settings().hasNonNull("kind")
                        || !item.settings().path("column").isEmpty())) {
            Upload read = read();
            for (Upload.Unasked left : read.unasked()) {
                boolean needed = left.series() == Series.PRICE
                        || (left.series() == Series.WIND && !read.has(Series.SOLAR) && !read.has(Series.WIND))
                        || variants.all().stream().anyMatch(variant -> variant.builds(left.series()));
                if (needed) {
                    Item file = items.get(left.source());
                    ObjectNode settings = file.settings().deepCopy().without("kind");
                    all.add(new Item(
                            file.bytes(),
                            settings.set("column", settings.arrayNode().add(left.column()))));
                }
            }
        }
        return all;
    }

    /** The same files with the same settings always give the same id. */
    String contentId(Map<String, String> query) {
        Stream<byte[]> parts = items.stream().flatMap(item -> Stream.of(Json.bytes(item.settings()), item.bytes()));
        return "history-"
                + Digests.sha256(Stream.concat(parts, Stream.of(Json.bytes(new TreeMap<>(query))))
                                .toArray(byte[][]::new))
                        .substring(0, 16);
    }

    /** Uploads a site's files, unless the platform has them, and gives the keys that take their place. Times that state no zone are in the market's. */
    Map<String, JsonNode> asSite(Api api, Project project) {
        Map<String, String> query = new TreeMap<>();
        Optional.ofNullable(project.market().timeZone())
                .or(() -> Optional.ofNullable(project.market().id())
                        .flatMap(id -> api.find("/markets/" + id))
                        .map(market -> market.path("time_zone").asText())
                        .filter(zone -> !zone.equals("UTC")))
                .ifPresent(zone -> query.put("time_zone", zone));
        String id = contentId(query).replaceFirst("history", "site");
        JsonNode site = api.find("/sites/" + id + "/versions/1")
                .orElseGet(() ->
                        api.upload("/sites/" + id + "/history", items, query).path("site"));
        return Map.of("history", NullNode.getInstance(), "id", site.path("id"), "version", site.path("version"));
    }

    /** Uploads the project's files, unless the platform has them, and puts the market's id and version in their place. */
    void substitute(Api api, Variants variants, ObjectNode document) {
        if (!items.isEmpty()) {
            (variants.all().stream().allMatch(HistoryFiles::isOffGrid)
                            ? withAnyPrice(variants.base().currency())
                            : this)
                    .upload(api, variants, document);
        }
    }

    private static boolean isOffGrid(Project project) {
        GridLink grid = project.compile().written().grid();
        return grid.exportLimitMw() == 0 && grid.importLimitMw() == 0;
    }

    /** A market must have prices, but none reaches a plant off the grid. So files without any get a flat one, in a market of their own. */
    private HistoryFiles withAnyPrice(String currency) {
        Upload read = read();
        List<Inspection.SeriesSummary> series = read.inspection().series();
        if (read.has(Series.PRICE) || read.unasked().stream().anyMatch(left -> left.series() == Series.PRICE)) {
            return this;
        }
        Instant first = series.stream()
                .map(Inspection.SeriesSummary::firstHour)
                .min(Instant::compareTo)
                .orElseThrow();
        Instant last = series.stream()
                .map(Inspection.SeriesSummary::lastHour)
                .max(Instant::compareTo)
                .orElseThrow();
        String table = Stream.iterate(first, hour -> !hour.isAfter(last), hour -> hour.plusSeconds(3600))
                .map(hour -> hour + ",50\n")
                .collect(Collectors.joining("", "time,price " + currency + "/MWh\n", ""));
        Item flat = new Item(
                table.getBytes(StandardCharsets.UTF_8),
                Json.MAPPER.createObjectNode().put("file", "unused-prices.csv"));
        return new HistoryFiles(Stream.concat(items.stream(), Stream.of(flat)).toList());
    }

    private void upload(Api api, Variants variants, ObjectNode document) {
        Project project = variants.base();
        Map<String, String> query = new TreeMap<>(Map.of("currency", project.currency()));
        Optional.ofNullable(project.market().timeZone()).ifPresent(zone -> query.put("time_zone", zone));
        HistoryFiles needed = new HistoryFiles(withNeededSeries(variants));
        String id = needed.contentId(query);
        // Release 1.0.0 left out any solar in the same files, so its model will not do for a solar park.
        boolean solar = variants.all().stream().anyMatch(variant -> variant.builds(Series.SOLAR));
        JsonNode model = api.find("/markets/" + id + "/models/latest")
                .filter(found -> !solar || found.has("solar_hours"))
                .orElseGet(() -> {
                    Console.note("Uploading and fitting the history.");
                    return api.upload("/markets/" + id + "/history", needed.items, query);
                });
        if (!model.hasNonNull("version")) {
            throw new InvalidInput("market.history", model.path("lacks").asText());
        }
        document.withObject("/market")
                .remove(List.of("history", "time_zone"))
                .put("id", id)
                .set("version", model.get("version"));
    }
}
