package windfall.reading;

import java.io.StringReader;
import java.util.MissingResourceException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import windfall.contracts.input.Text;
import windfall.engine.checks.InvalidInput;

/** Opens XML so that it can name no other file, and cannot grow as it is read. */
public final class Xml {

    /** The parser holds a whole comment or attribute in memory, several times over. */
    private static final int MAX_BYTES = 30 << 20;

    /** Reads a document from the start of its root element. */
    public interface Reader<T> {
        T read(XMLStreamReader root) throws XMLStreamException;
    }

    private Xml() {}

    public static <T> T read(byte[] bytes, Reader<T> reader) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(
                    new StringReader(Text.decode(bytes).stripLeading()));
            for (int event = xml.next(); event != XMLStreamConstants.START_ELEMENT; event = xml.next()) {
                if (event == XMLStreamConstants.DTD) {
                    throw new InvalidInput("", "XML with a DOCTYPE is refused. Remove that line.");
                }
            }
            return reader.read(xml);
        } catch (XMLStreamException | MissingResourceException e) {
            throw new InvalidInput(
                    "", "The XML is damaged: " + String.valueOf(e.getMessage()).replace('\n', ' '));
        }
    }

    /** For a document that is held whole. */
    static byte[] limited(byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new InvalidInput("", "The XML is over the limit of " + (MAX_BYTES >> 20) + " MB. Split it.");
        }
        return bytes;
    }
}
