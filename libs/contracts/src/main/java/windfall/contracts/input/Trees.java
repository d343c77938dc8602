package windfall.contracts.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import windfall.contracts.Json;
import windfall.engine.checks.Quantity;
import windfall.engine.checks.RawValue;
import windfall.engine.checks.Words;
import windfall.engine.model.Axis;
import windfall.engine.project.DebtBlock;
import windfall.engine.project.FinanceBlock;
import windfall.engine.project.MatchingBlock;
import windfall.engine.project.Yearly;

/** Records back to a tree, with their defaults filled in. Reading that tree gives the same records. */
public final class Trees {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Trees() {}

    public static ObjectNode of(Record block) {
        ObjectNode map = NODES.objectNode();
        Field.of(block.getClass())
                .forEach(field -> field.valueIn(block).ifPresent(value -> map.set(field.name(), node(value))));
        return map;
    }

    private static JsonNode node(Object value) {
        if (value instanceof Number number) {
            return number(number.doubleValue());
        }
        if (value instanceof Boolean flag) {
            return NODES.booleanNode(flag);
        }
        if (value instanceof String text) {
            return NODES.textNode(text);
        }
        if (value instanceof Enum<?> choice) {
            return NODES.textNode(Words.of(choice));
        }
        if (value instanceof RawValue raw) {
            return Json.read(raw.json(), JsonNode.class);
        }
        if (value instanceof FinanceBlock.DiscountRate rate) {
            return rate.given() == null ? NODES.textNode("wacc") : number(rate.given());
        }
        if (value instanceof DebtBlock.Dscr dscr
                && dscr.mean() != null
                && dscr.tests().size() == 1) {
            return number(dscr.mean());
        }
        if (value instanceof MatchingBlock.Periods periods) {
            MatchingBlock.Span always = periods.fromYear().get(MatchingBlock.Periods.ALWAYS);
            return node(always == null ? periods.fromYear() : always);
        }
        if (value instanceof Yearly.ByYear series) {
            return node(series.values());
        }
        if (value instanceof Yearly.Growing series) {
            return series.growth() == 0
                    ? number(series.value())
                    : NODES.objectNode()
                            .<ObjectNode>set("value", number(series.value()))
                            .set("growth", number(series.growth()));
        }
        if (value instanceof Axis axis) {
            return axis(axis);
        }
        if (value instanceof List<?> list) {
            return NODES.arrayNode().addAll(list.stream().map(Trees::node).toList());
        }
        if (value instanceof Map<?, ?> entries) {
            ObjectNode map = NODES.objectNode();
            entries.forEach((key, item) -> map.set(key.toString(), node(item)));
            return map;
        }
        return of((Record) value);
    }

    private static JsonNode axis(Axis axis) {
        double step = Double.parseDouble(Words.number(axis.step()));
        double last = axis.at(axis.size() - 1);
        if (axis.size() < 4
                || step < Quantity.POSITIVE.min()
                || !Axis.range(axis.at(0), last, step).equals(axis)) {
            return node(axis.values());
        }
        return NODES.objectNode()
                .<ObjectNode>set("from", number(axis.at(0)))
                .<ObjectNode>set("to", number(last))
                .set("step", number(step));
    }

    static JsonNode number(double value) {
        return value % 1 == 0 && Math.abs(value) < 1e16 ? NODES.numberNode((long) value) : NODES.numberNode(value);
    }
}
