package windfall.reading.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import windfall.contracts.Json;
import windfall.reading.Xml;

/**
 * Reads XML as the JSON that says the same, so that {@link JsonGrids} can find its lists of records. An element's attributes and children
 * are its keys, and children of one name are a list.
 */
final class XmlDocument {

    private final XMLStreamReader xml;
    private int values;

    private XmlDocument(XMLStreamReader xml) {
        this.xml = xml;
    }

    static JsonNode read(byte[] bytes) {
        return Xml.read(bytes, root -> listed(new XmlDocument(root).element(1)));
    }

    private JsonNode element(int depth) throws XMLStreamException {
        values += 2 + xml.getAttributeCount();
        JsonDocument.checkLimits("XML", depth, values);
        ObjectNode keys = Json.MAPPER.createObjectNode();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            keys.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        StringBuilder text = new StringBuilder();
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                String name = xml.getLocalName();
                add(keys, name, element(depth + 1));
            } else if (xml.isCharacters() && text.length() < Grid.MAX_CELL && !xml.isWhiteSpace()) {
                text.append(xml.getText());
            }
        }
        String own = text.toString().strip();
        if (keys.isEmpty()) {
            values--;
            return keys.textNode(own);
        }
        return own.isEmpty() ? keys : keys.put(xml.getLocalName(), own);
    }

    private static void add(ObjectNode keys, String name, JsonNode child) {
        JsonNode earlier = keys.get(name);
        if (earlier == null) {
            keys.set(name, listed(child));
        } else {
            (earlier instanceof ArrayNode list ? list : keys.putArray(name).add(earlier)).add(child);
        }
    }

    /** An element that holds a list is a list of one, so that its own values, such as a date, label the records within it. */
    private static JsonNode listed(JsonNode element) {
        return element.valueStream().anyMatch(JsonNode::isArray)
                ? Json.MAPPER.createArrayNode().add(element)
                : element;
    }
}
