package windfall.contracts.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.engine.project.MarketRules;

/** The reader's settings, from a project file, a command line or a query. The last two can only give text. */
public final class ReaderSettings {
    public static final int MAX_UPLOAD_BYTES = 100 << 20;
    public static final int MAX_FILES = 2000;
    public static final List<String> NAMES = Field.of(HistoryFile.class).stream()
            .map(Field::name)
            .filter(name -> !name.equals("file"))
            .toList();

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private ReaderSettings() {}

    public static InvalidInput tooManyFiles() {
        return new InvalidInput(
                "file", "An upload has up to " + MAX_FILES + " files. Send the others in a second one.");
    }

    /** Refuses all wrong settings in one {@link InvalidInput}. */
    public static HistoryFile read(String file, ObjectNode settings) {
        Findings findings = new Findings();
        HistoryFile read = Binder.bind(longForm(settings.deepCopy().put("file", file)), HistoryFile.class, findings);
        if (read.timeZone() != null) {
            MarketRules.checkZone("time_zone", read.timeZone(), findings);
        }
        findings.throwIfAny();
        return read;
    }

    /** Settings given as text, each perhaps several times. */
    public static ObjectNode ofText(Map<String, List<String>> values) {
        ObjectNode settings = NODES.objectNode();
        values.forEach((name, texts) -> texts.forEach(text -> {
            switch (name) {
                case "column" -> settings.withArray("/column").add(text);
                case "where" -> addPair(settings.withObject("/where"), name, text, TextNode::new);
                case "sheet",
                        "time_column",
                        "start",
                        "unit",
                        "time_zone",
                        "wind_capacity_mw",
                        "solar_capacity_mw",
                        "power_curve",
                        "turbine_speeds" -> settings.put(name, text);
                default -> settings.set(name, Documents.parse(text));
            }
        }));
        return settings;
    }

    /** Spells out the short forms: a bare file name, one column, one capacity, and lists and pairs within a text. */
    static ObjectNode longForm(JsonNode item) {
        ObjectNode settings = item instanceof ObjectNode map
                ? map.deepCopy()
                : NODES.objectNode().set("file", item);
        if (settings.path("column").isValueNode()) {
            settings.set("column", NODES.arrayNode().add(settings.get("column")));
        }
        String where = settings.path("where").textValue();
        if (where != null) {
            addPair(settings.putObject("where"), "where", where, TextNode::new);
        }
        String speeds = settings.path("turbine_speeds").textValue();
        if (speeds != null) {
            settings.putArray("turbine_speeds")
                    .addAll(Stream.of(speeds.split(",", -1))
                            .map(Documents::parse)
                            .toList());
        }
        for (String name : List.of("wind_capacity_mw", "solar_capacity_mw", "power_curve")) {
            JsonNode value = settings.path(name);
            if (value.isTextual() && value.asText().contains("=")) {
                ObjectNode pairs = settings.putObject(name);
                Stream.of(value.asText().split(",", -1)).forEach(pair -> addPair(pairs, name, pair, Documents::parse));
            } else if (value.isValueNode() && !value.isNull() && name.endsWith("_capacity_mw")) {
                settings.putObject(name).set(HistoryFile.ALWAYS, Documents.parse(value.asText()));
            }
        }
        return settings;
    }

    private static void addPair(ObjectNode pairs, String name, String pair, Function<String, JsonNode> value) {
        int split = pair.indexOf('=');
        if (split < 1) {
            throw new InvalidInput(name, Words.quote(pair) + " must have the form NAME=VALUE.");
        }
        String key = pair.substring(0, split).strip();
        // A power curve may step at a speed, so a second point there gets another spelling of it.
        while (name.equals("power_curve") && pairs.has(key)) {
            key += key.contains(".") ? "0" : ".0";
        }
        pairs.set(key, value.apply(pair.substring(split + 1).strip()));
    }
}
