package windfall.contracts.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;

/**
 * YAML or JSON text to a tree. Scalars are typed by JSON's rules, not YAML 1.1's, under which 010 is 8, 1:30 is 90 and
 * the market "no" is false.
 */
public final class Documents {
    public static final int MAX_BYTES = 256 * 1024;
    private static final int MAX_NODES = 20_000;
    private static final int MAX_DEPTH = 30;
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,3}(_\\d{3})+|\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    /** A run of spaces with one that was pasted from a page or a spreadsheet. */
    private static final Pattern ODD_SPACES = Pattern.compile("[ \\u00a0\\u2007\\u2009\\u202f\\u200b]+");

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final Findings findings = new Findings();
    private int nodes;

    private Documents() {}

    /** A whole file, which must be a map of keys. */
    public static ObjectNode read(byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new InvalidInput(
                    "",
                    "The file is over the limit of " + MAX_BYTES / 1024 + " kB. History belongs in files of its own.");
        }
        if (parse(Text.decode(bytes)) instanceof ObjectNode map) {
            return map;
        }
        throw new InvalidInput("", "This is not a map of keys in YAML or JSON, such as 'start_year: 2030'.");
    }

    /** Any one value. */
    public static JsonNode parse(String text) {
        text = withPlainSpaces(text);
        if (text.stripLeading().startsWith("{")) {
            // JSON may be indented with tabs, which YAML forbids.
            text = text.replace('\t', ' ').replace("\\/", "/");
        }
        try {
            Node root = new Yaml(new LoaderOptions()).compose(new StringReader(text));
            Documents reader = new Documents();
            JsonNode tree = root == null ? NODES.nullNode() : reader.convert(root, "", 0);
            reader.findings.throwIfAny();
            return tree;
        } catch (MarkedYAMLException e) {
            String problem = String.valueOf(e.getProblem());
            String advice = problem.contains("\\t")
                    ? "has a tab. Indent with spaces."
                    : "is not valid YAML or JSON: " + problem + ". Check the indentation, colons and brackets.";
            throw new InvalidInput("line " + (e.getProblemMark().getLine() + 1), advice);
        } catch (YAMLException e) {
            throw new InvalidInput("", "This is not YAML or JSON: " + e.getMessage() + ".");
        }
    }

    /** A no-break space counts as a space, except between two letters or digits, where it may be a part of a name. */
    private static String withPlainSpaces(String text) {
        return ODD_SPACES
                .matcher(text)
                .replaceAll(run -> run.start() > 0
                                && run.end() < text.length()
                                && Character.isLetterOrDigit(text.charAt(run.start() - 1))
                                && Character.isLetterOrDigit(text.charAt(run.end()))
                        ? run.group()
                        : " ".repeat(run.group().replace("\u200b", "").length()));
    }

    private JsonNode convert(Node node, String path, int depth) {
        if (++nodes > MAX_NODES || depth > MAX_DEPTH) {
            throw new InvalidInput(
                    line(node),
                    "The file has over " + MAX_NODES + " values, or is nested over " + MAX_DEPTH + " deep.");
        }
        if (node instanceof MappingNode mapping) {
            return map(mapping, path, depth);
        }
        if (node instanceof SequenceNode sequence) {
            ArrayNode list = NODES.arrayNode();
            refuseDecimalCommas(sequence, path);
            sequence.getValue().forEach(item -> list.add(convert(item, path + "[" + list.size() + "]", depth + 1)));
            return list;
        }
        ScalarNode scalar = (ScalarNode) node;
        String text = scalar.getValue();
        findings.refuseIf(text.indexOf(0) >= 0, path, "holds a NUL character. Remove it.");
        if (!scalar.isPlain()) {
            return NODES.textNode(text);
        }
        if (text.length() < 40 && NUMBER.matcher(text).matches()) {
            String digits = text.replace("_", "");
            return digits.matches("[-+]?\\d{1,18}")
                    ? NODES.numberNode(Long.parseLong(digits))
                    : NODES.numberNode(Double.parseDouble(digits));
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "", "~", "null" -> NODES.nullNode();
            case "true", "false" -> NODES.booleanNode(Boolean.parseBoolean(text));
            default -> NODES.textNode(text);
        };
    }

    private ObjectNode map(MappingNode mapping, String path, int depth) {
        ObjectNode map = NODES.objectNode();
        ObjectNode merged = NODES.objectNode();
        Node previous = null;
        for (NodeTuple entry : mapping.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode name)) {
                throw new InvalidInput(line(entry.getKeyNode()), "A key must be plain text.");
            }
            String key = KeyPath.join(path, name.getValue());
            JsonNode value = convert(entry.getValueNode(), key, depth + 1);
            if (name.getValue().equals("<<") && value instanceof ObjectNode shared) {
                merged.setAll(shared);
            } else if (value.isNull() && previous != null && splitByComma(previous, name)) {
                decimalComma(path, previous, name);
            } else if (map.replace(name.getValue(), value) != null) {
                findings.refuse(key, "is given twice, the second time on " + line(name) + ". Remove one.");
            }
            previous = entry.getValueNode();
        }
        return merged.setAll(map);
    }

    /** In [3,5, 4,5] some commas have a space after them and others, between digits, have none. */
    private void refuseDecimalCommas(SequenceNode list, String path) {
        List<Node> items = list.getValue();
        int[] tight = IntStream.range(1, items.size())
                .filter(i -> splitByComma(items.get(i - 1), items.get(i)))
                .toArray();
        boolean spaced = IntStream.range(1, items.size())
                .anyMatch(i -> items.get(i).getStartMark().getIndex()
                        > items.get(i - 1).getEndMark().getIndex() + 1);
        if (tight.length > 0 && spaced) {
            decimalComma(path, items.get(tight[0] - 1), items.get(tight[0]));
        }
    }

    private static boolean splitByComma(Node before, Node after) {
        return before instanceof ScalarNode whole
                && after instanceof ScalarNode fraction
                && whole.getValue().matches("-?\\d+")
                && fraction.getValue().matches("\\d+")
                && after.getStartMark().getIndex() == before.getEndMark().getIndex() + 1;
    }

    private void decimalComma(String path, Node whole, Node fraction) {
        String written = ((ScalarNode) whole).getValue() + "," + ((ScalarNode) fraction).getValue();
        findings.refuse(
                path,
                written + " on " + line(whole)
                        + " reads as two items. Write numbers with a decimal point and no thousands mark, and put a space after each comma between items.");
    }

    private static String line(Node node) {
        return "line " + (node.getStartMark().getLine() + 1);
    }
}
