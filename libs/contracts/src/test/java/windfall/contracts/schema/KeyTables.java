package windfall.contracts.schema;

import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import windfall.contracts.input.Field;
import windfall.engine.checks.Key;
import windfall.engine.checks.Words;
import windfall.engine.markets.JumpDiffusion;
import windfall.engine.model.Axis;
import windfall.engine.project.MatchingBlock;
import windfall.engine.project.Project;
import windfall.engine.project.Yearly;

/** An input file's keys as Markdown, a table for each top-level block. */
final class KeyTables {
    private static final String HEAD = "| Key | Values | Default | Meaning |\n|---|---|---|---|\n";

    private KeyTables() {}

    static String of(Class<?> file) {
        StringBuilder top = new StringBuilder(HEAD);
        StringBuilder blocks = new StringBuilder();
        for (Field field : Field.of(file)) {
            top.append(row("", field));
            String rows = below("", field, 0);
            blocks.append(rows.isEmpty() ? "" : "\n### " + field.name() + "\n\n" + HEAD + rows);
        }
        return top.toString() + blocks;
    }

    private static String below(String prefix, Field field, int depth) {
        boolean many = Set.of(List.class, Map.class).contains(Field.raw(field.type()));
        Class<?> block = Field.raw(many ? Field.item(field.type()) : field.type());
        // The model's two series have the same keys.
        if (!Field.isBlock(block)
                || block == Project.class
                || (block == JumpDiffusion.Factor.class && field.name().equals("wind"))) {
            return "";
        }
        String path = depth == 0
                ? ""
                : prefix + (block == JumpDiffusion.Factor.class ? "{price,wind}" : field.name()) + (many ? "[]." : ".");
        return Field.of(block).stream()
                .map(inner -> row(path, inner) + below(path, inner, depth + 1))
                .collect(Collectors.joining());
    }

    private static String row(String prefix, Field field) {
        String fallback = field.required()
                ? "required"
                : Set.of("", "{}", "[]").contains(field.key().or())
                        ? ""
                        : "`" + field.key().or() + "`";
        return "| `" + prefix + field.name() + "` | " + values(field.type(), field.key()) + " | " + fallback + " | "
                + field.key().value().replace("|", "\\|") + " |\n";
    }

    private static String values(Type type, Key key) {
        Class<?> raw = Field.raw(type);
        String range = brief(key.is().min()) + " to " + brief(key.is().max());
        if (raw == List.class || raw == Map.class) {
            return (raw == List.class ? "list" : "map") + ", up to " + key.items();
        }
        if (raw == MatchingBlock.Periods.class) {
            return values(MatchingBlock.Span.class, key) + ", or by year";
        }
        if (raw.isEnum()) {
            return Stream.of(raw.getEnumConstants())
                    .map(constant -> "`" + Words.of((Enum<?>) constant) + "`")
                    .collect(Collectors.joining(", "));
        }
        if (raw == String.class || raw == boolean.class || raw == Boolean.class) {
            return raw == String.class ? "text" : "true, false";
        }
        return raw == Yearly.class
                ? "series, " + range
                : raw == Axis.class ? "axis, " + range : Field.isBlock(raw) ? "keys" : range;
    }

    private static String brief(double value) {
        int power = value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
        return power >= 6 || power <= -6
                ? Words.number(value / Math.pow(10, power)) + "e" + power
                : Words.number(value);
    }
}
