package windfall.contracts.input;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import windfall.engine.checks.Findings;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.Words;
import windfall.engine.model.Axis;
import windfall.engine.project.Yearly;

/** Reads numbers, series and axes, and says what a slip was probably meant to be. What it refuses reads as 0. */
final class Numbers {
    /** A number in quotes, or with spaces between its thousands. */
    private static final Pattern AS_TEXT = Pattern.compile(
            "[-+]?(\\d{1,3}([ \\u00a0\\u2009\\u202f]\\d{3}){1,5}|\\d{1,18})(\\.\\d{1,18})?([eE][-+]?\\d{1,2})?");

    private final Findings findings;
    private final double currencyScale;

    Numbers(Findings findings, String currency) {
        this.findings = findings;
        currencyScale = Quantity.currencyScale(currency.toUpperCase(Locale.ROOT));
    }

    double number(JsonNode node, Quantity quantity, String path) {
        String text = node.isTextual() ? node.asText().strip() : "";
        if (!node.isNumber() && !AS_TEXT.matcher(text).matches()) {
            return refuse(path, notANumber(node));
        }
        double value = node.isNumber() ? node.asDouble() : Double.parseDouble(text.replaceAll("\\p{Z}", ""));
        String written = Words.number(value);
        boolean percent = quantity.kind() == Quantity.Kind.FRACTION && quantity.allows(value / 100);
        String slip = percent
                ? written + " means " + Words.number(100 * value) + " %. Did you mean " + Words.number(value / 100)
                        + "?"
                : "";
        if (!quantity.allows(value)) {
            return refuse(
                    path,
                    percent
                            ? slip
                            : (written + " is outside the limits of " + Words.number(quantity.min()) + " to "
                                            + Words.number(quantity.max()) + ". " + quantity.hint())
                                    .strip());
        }
        if (!quantity.isUsual(value, currencyScale)) {
            findings.warn((path + ": " + (percent ? slip : written + " is unusual. " + quantity.hint())).strip());
        }
        return value + 0.0;
    }

    long whole(JsonNode node, Quantity quantity, String path) {
        double value = number(node, quantity, path);
        findings.refuseIf(value % 1 != 0, path, Words.number(value) + " must be a whole number.");
        return (long) value;
    }

    private static String notANumber(JsonNode node) {
        String text = node.asText().strip();
        String quoted = Words.quote(text);
        if (text.matches("-?\\d{1,9}([.,]\\d{1,9})?\\s*%")) {
            return quoted + " is a percentage. Write it as a fraction: "
                    + Words.number(Double.parseDouble(text.replace("%", "").replace(',', '.')) / 100) + ".";
        }
        if (text.matches("-?[1-9]\\d{0,2},\\d{3}")) {
            return quoted + " has a comma. Write " + text.replace(",", "") + " or " + text.replace(',', '.') + ".";
        }
        if (text.matches("-?\\d+,\\d+")) {
            return quoted + " has a decimal comma. Write " + text.replace(',', '.') + ".";
        }

        return node.isTextual()
                ? quoted + " is not a number. Write it with a decimal point, and with no unit or thousands mark."
                : "must be a number.";
    }

    Yearly series(JsonNode node, Quantity quantity, String path) {
        if (node.isArray() || (node.isObject() && node.isEmpty())) {
            return new Yearly.Growing(
                    refuse(path, "must be a number, {value: 79, growth: 0.018} or {2025: 185, 2030: 127}."), 0);
        }
        if (!node.isObject()) {
            return new Yearly.Growing(number(node, quantity, path), 0);
        }
        if (node.has("value") || node.has("growth")) {
            onlyKeys(node, path, "value", "growth");
            return new Yearly.Growing(
                    number(node.path("value"), quantity, path + ".value"),
                    node.has("growth") ? number(node.get("growth"), Quantity.RATE, path + ".growth") : 0);
        }
        NavigableMap<Integer, Double> values = new TreeMap<>();
        for (Map.Entry<String, JsonNode> point : node.properties()) {
            String key = KeyPath.join(path, point.getKey());
            if (point.getKey().matches("\\d{4}") && Quantity.YEAR.allows(Integer.parseInt(point.getKey()))) {
                values.put(Integer.parseInt(point.getKey()), number(point.getValue(), quantity, key));
            } else {
                refuse(key, "is neither a year from 1950 to 2200, nor one of value and growth.");
            }
        }
        return new Yearly.ByYear(Collections.unmodifiableNavigableMap(values));
    }

    Axis axis(JsonNode node, Quantity quantity, String path) {
        int before = findings.problemCount();
        if (node.isObject()) {
            onlyKeys(node, path, "from", "to", "step");
            double from = number(node.path("from"), quantity, path + ".from");
            double to = number(node.path("to"), quantity, path + ".to");
            double step = number(node.path("step"), Quantity.POSITIVE, path + ".step");
            if (findings.problemCount() == before) {
                findings.refuseIf(to < from, path + ".to", "is below from.");
                findings.refuseIf(
                        (to - from) / step + 1e-9 >= Axis.MAX_VALUES,
                        path,
                        "has over the limit of " + Axis.MAX_VALUES + " values. Use a larger step.");
            }
            return findings.problemCount() == before ? Axis.range(from, to, step) : new Axis(List.of());
        }
        if (!node.isArray() || node.isEmpty() || node.size() > Axis.MAX_VALUES) {
            refuse(path, "must be {from, to, step}, or a list of 1 to " + Axis.MAX_VALUES + " numbers.");
            return new Axis(List.of());
        }
        List<Double> values = IntStream.range(0, node.size())
                .mapToObj(i -> number(node.get(i), quantity, path + "[" + i + "]"))
                .toList();
        findings.refuseIf(
                findings.problemCount() == before
                        && IntStream.range(1, values.size()).anyMatch(i -> values.get(i) <= values.get(i - 1)),
                path,
                "must be in rising order, with no value twice.");
        return new Axis(values);
    }

    private void onlyKeys(JsonNode node, String path, String... known) {
        node.fieldNames()
                .forEachRemaining(name -> findings.refuseIf(
                        !List.of(known).contains(name),
                        KeyPath.join(path, name),
                        "is not a known key. Did you mean " + Spelling.nearest(name, List.of(known)) + "?"));
    }

    private double refuse(String path, String message) {
        findings.refuse(path, message);
        return 0;
    }
}
