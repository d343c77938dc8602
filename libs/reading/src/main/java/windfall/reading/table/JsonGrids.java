package windfall.reading.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.contracts.Json;
import windfall.engine.checks.InvalidInput;

/**
 * Finds the tables in a JSON file: lists of records, lists of rows, arrays of equal length, and maps from times to
 * values. Each is named by its path, and those with the same path are one table.
 */
final class JsonGrids {
    private static final int MAX_TABLES = 200;
    private static final int MAX_REMARKS = 200;

    /** The times of a map are a column of this name. */
    private static final String TIME = "time";

    private final Map<String, List<Part>> tables = new LinkedHashMap<>();

    /** The file's single values, as lines of the form path: value. */
    private final List<String> remarks = new ArrayList<>();

    /** What the file says of a key elsewhere, such as its unit. */
    private final Map<String, String> legends = new HashMap<>();

    /** Some rows of a table, and the texts of the records around them. */
    private record Part(Map<String, String> labels, int size, IntFunction<Map<String, String>> row) {}

    private JsonGrids() {}

    static List<Grid> read(JsonNode document, Function<String, Grid> newGrid) {
        JsonGrids file = new JsonGrids();
        file.visit(document, "", Map.of());
        return file.tables.entrySet().stream()
                .map(table -> file.fill(newGrid.apply(table.getKey()), table.getValue()))
                .toList();
    }

    private void visit(JsonNode node, String path, Map<String, String> labels) {
        if (node.isArray()) {
            visitList(node, path, labels);
        } else if (node.isObject() && isByTime(node)) {
            List<Map.Entry<String, JsonNode>> entries = List.copyOf(node.properties());
            String name = path.substring(path.lastIndexOf('.') + 1);
            add(
                    path,
                    new Part(
                            labels,
                            entries.size(),
                            i -> flat(
                                    entries.get(i).getValue(),
                                    entries.get(i).getValue().isObject() ? "" : name.isEmpty() ? "value" : name,
                                    new LinkedHashMap<>(
                                            Map.of(TIME, entries.get(i).getKey())))));
        } else if (isFrame(node)) {
            List<String> index = node.elements()
                    .next()
                    .propertyStream()
                    .map(Map.Entry::getKey)
                    .toList();
            add(path, new Part(labels, index.size(), i -> {
                Map<String, String> row = new LinkedHashMap<>();
                node.properties()
                        .forEach(column -> row.put(
                                columnName(column.getKey(), column.getValue()),
                                text(column.getValue().path(index.get(i)))));
                return row;
            }));
        } else if (isNumbered(node) && node.elements().next().isObject()) {
            visitList(Json.MAPPER.createArrayNode().addAll(node.valueStream().toList()), path, labels);
        } else if (node.isObject()) {
            visitObject(node, path, labels);
        }
    }

    /** A data frame by its columns, each of which maps the rows' numbers to its values. */
    private static boolean isFrame(JsonNode node) {
        return node.isObject()
                && node.size() > 1
                && node.valueStream()
                        .allMatch(column ->
                                isNumbered(column) && column.elements().next().isValueNode());
    }

    /** A data frame calls its times the index where they have no name. */
    private static String columnName(String key, JsonNode values) {
        return key.equals("index") && isTime(values.elements().next().asText()) ? "index " + TIME : key;
    }

    private static boolean isNumbered(JsonNode node) {
        return node.isObject()
                && !node.isEmpty()
                && node.propertyStream().allMatch(entry -> entry.getKey().matches("\\d{1,7}"));
    }

    private void visitObject(JsonNode object, String path, Map<String, String> labels) {
        addArrays(object, path, labels);
        String name = path.substring(path.lastIndexOf('.') + 1);
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            String key = entry.getKey();
            String own = path.isEmpty() ? key : path + "." + key;
            JsonNode value = entry.getValue();
            if (value.isArray() && value.path(0).isArray()) {
                addRows(value, own, labels, object);
            } else if (value.isContainerNode()) {
                visit(value, own, labels);
            } else if (value.isTextual() && name.matches("(?i).*units")) {
                legends.put(key, value.asText());
            } else if (value.isTextual() && key.matches("(?i)units?|description|longname") && !name.isEmpty()) {
                legends.merge(name, value.asText(), (first, second) -> first + " " + second);
            } else if (remarks.size() < MAX_REMARKS && !value.isNull()) {
                remarks.add(own + ": " + value.asText());
            }
        }
    }

    private void visitList(JsonNode list, String path, Map<String, String> labels) {
        if (list.path(0).isArray()) {
            addRows(list, path, labels, list);
        } else if (list.path(0).isObject()) {
            add(path, new Part(labels, list.size(), i -> flat(list.get(i), "", new LinkedHashMap<>())));
            for (JsonNode record : list) {
                if (holdsList(record) || onlyWraps(record)) {
                    Map<String, String> inner = new LinkedHashMap<>(labels);
                    flat(record, "", new LinkedHashMap<>()).forEach((key, text) -> {
                        if ((!Numerals.isNumber(text) || countsHours(list, key))
                                && inner.size() < Grid.MAX_COLUMNS / 10) {
                            inner.put(key, text);
                        }
                    });
                    visitNested(record, path, inner);
                }
            }
        }
    }

    /** The values of a record in a list label its own lists, and say nothing of the others'. */
    private void visitNested(JsonNode record, String path, Map<String, String> labels) {
        int before = remarks.size();
        visitObject(record, path, labels);
        remarks.subList(before, remarks.size()).clear();
    }

    /** A record with no number of its own may keep its values in a list of one. */
    private static boolean onlyWraps(JsonNode record) {
        return record.valueStream().anyMatch(value -> value.path(0).isObject())
                && flat(record, "", new LinkedHashMap<>()).values().stream().noneMatch(Numerals::isNumber);
    }

    /** Whether the records of a list are numbered by the hour under this key, which then dates the lists within them. */
    private static boolean countsHours(JsonNode list, String key) {
        return list.path(1).path(key).asInt() == list.path(0).path(key).asInt() + 1 && TimeChooser.isHourWord(key);
    }

    private static boolean holdsList(JsonNode node) {
        return node.valueStream().anyMatch(value -> (value.isArray() && value.size() > 1) || holdsList(value));
    }

    private static boolean isByTime(JsonNode object) {
        return object.size() > 1 && object.properties().stream().limit(3).allMatch(entry -> isTime(entry.getKey()));
    }

    private static boolean isTime(String text) {
        return Stamp.parse(text) != null || text.matches("1\\d{9}(\\d{3})?");
    }

    /** Arrays of single values with the same length are columns, and so is one in each record of a list beside them. */
    private void addArrays(JsonNode object, String path, Map<String, String> labels) {
        Map<String, JsonNode> columns = new LinkedHashMap<>();
        int size = object.valueStream()
                .filter(JsonGrids::isColumn)
                .mapToInt(JsonNode::size)
                .max()
                .orElse(0);
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            if (isColumn(entry.getValue())) {
                columns.put(columnName(entry.getKey(), entry.getValue()), entry.getValue());
            } else if (size > 1 && entry.getValue().isContainerNode()) {
                entry.getValue()
                        .properties()
                        .forEach(inner -> columns.put(entry.getKey() + " " + inner.getKey(), inner.getValue()));
                for (JsonNode series : entry.getValue().isArray() ? entry.getValue() : List.<JsonNode>of()) {
                    String name = series.valueStream()
                            .filter(JsonNode::isTextual)
                            .map(JsonNode::asText)
                            .collect(Collectors.joining(" "));
                    series.valueStream()
                            .filter(JsonGrids::isColumn)
                            .findFirst()
                            .ifPresent(values -> columns.put(name, values));
                }
            }
        }
        columns.values().removeIf(values -> !isColumn(values) || values.size() != size);
        if (!columns.isEmpty()) {
            add(path, new Part(labels, size, i -> {
                Map<String, String> row = new LinkedHashMap<>();
                columns.forEach((name, values) -> row.put(name, text(values.get(i))));
                return row;
            }));
        }
    }

    private static boolean isColumn(JsonNode node) {
        return node.isArray() && node.size() > 1 && node.get(0).isValueNode();
    }

    /** The names are those of a list beside the rows, or of their first. Without any, the first column is the time. */
    private void addRows(JsonNode rows, String path, Map<String, String> labels, JsonNode parent) {
        int width = rows.get(0).size();
        Predicate<JsonNode> names = list -> list.isArray()
                && list.size() == width
                && list.valueStream()
                        .allMatch(name -> name.isTextual()
                                && Stamp.parse(name.asText()) == null
                                && !Numerals.isNumber(name.asText()));
        Optional<JsonNode> header = Stream.concat(
                        Stream.of(rows.get(0)), parent.isObject() ? parent.valueStream() : Stream.empty())
                .filter(names)
                .findFirst();
        int first = names.test(rows.get(0)) ? 1 : 0;
        // A data frame may keep its times apart from its rows.
        JsonNode index = parent.path("index");
        add(path, new Part(labels, rows.size() - first, i -> {
            Map<String, String> row = new LinkedHashMap<>();
            if (index.size() == rows.size() && isTime(index.path(0).asText())) {
                row.put(TIME, text(index.get(i)));
            }
            for (int column = 0; column < Math.min(width, Grid.MAX_COLUMNS + 1); column++) {
                String name = header.isPresent()
                        ? header.get().get(column).asText()
                        : column == 0 ? TIME : "column " + (column + 1);
                row.put(name, text(rows.get(first + i).path(column)));
            }
            return row;
        }));
    }

    private void add(String path, Part part) {
        tables.computeIfAbsent(path, unused -> new ArrayList<>()).add(part);
        if (tables.size() > MAX_TABLES) {
            throw new InvalidInput(
                    "", "The file has over the limit of " + MAX_TABLES + " lists. Keep only the one that is needed.");
        }
    }

    /** A record's single values, with those of the objects within it. */
    private static Map<String, String> flat(JsonNode node, String name, Map<String, String> into) {
        if (node.isValueNode()) {
            into.put(name, text(node));
        } else if (node.isObject() && !isByTime(node)) {
            node.properties()
                    .forEach(entry -> flat(
                            entry.getValue(), name.isEmpty() ? entry.getKey() : name + " " + entry.getKey(), into));
        }
        return into;
    }

    private static String text(JsonNode value) {
        return value.isNumber() ? SheetNumbers.plain(value.asDouble()) : value.isNull() ? "" : value.asText();
    }

    private Grid fill(Grid grid, List<Part> parts) {
        Set<String> names = new LinkedHashSet<>();
        eachRow(parts, row -> {
            names.addAll(row.keySet());
            if (names.size() > Grid.MAX_COLUMNS) {
                throw new InvalidInput(
                        "", "A list in the file has over the limit of " + Grid.MAX_COLUMNS + " keys. It is no table.");
            }
        });
        grid.remarks.addAll(remarks);
        names.stream().filter(legends::containsKey).forEach(name -> grid.remarks.add(name + ": " + legends.get(name)));
        Optional.ofNullable(legends.get(grid.sheet.substring(grid.sheet.lastIndexOf('.') + 1)))
                .ifPresent(grid.remarks::add);
        grid.add(0, List.copyOf(names));
        eachRow(
                parts,
                row -> grid.add(
                        grid.size(),
                        names.stream().map(name -> row.getOrDefault(name, "")).toList()));
        return grid;
    }

    /** The dates and hours of the records around a row are left out where it has a time of its own. */
    private static void eachRow(List<Part> parts, Consumer<Map<String, String>> reader) {
        for (Part part : parts) {
            Map<String, String> labels = new LinkedHashMap<>(part.labels);
            if (part.size > 0 && part.row.apply(0).values().stream().anyMatch(cell -> Stamp.parse(cell) != null)) {
                labels.values().removeIf(text -> Stamp.parse(text) != null || Numerals.isNumber(text));
            }
            for (int i = 0; i < part.size; i++) {
                Map<String, String> row = part.row.apply(i);
                labels.forEach(row::putIfAbsent);
                reader.accept(row);
            }
        }
    }
}
