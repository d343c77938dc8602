package windfall.contracts.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mozilla.universalchardet.UniversalDetector;

/** Bytes to text, as editors and spreadsheets save them. */
public final class Text {
    /** The detector names code pages whose Windows forms are the ones in use. */
    private static final Map<String, String> IN_USE =
            Map.of("SHIFT_JIS", "windows-31j", "MACCYRILLIC", "windows-1251", "ISO-8859-7", "windows-1253");

    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int SNIFFED_BYTES = 1 << 16;

    private Text() {}

    /**
     * A byte-order mark decides; else zeros in every other byte mean UTF-16; else it is UTF-8 if it is valid as such,
     * and a legacy code page if not. Digits, signs and separators are the same in every legacy code page.
     */
    public static Charset charset(byte[] bytes) {
        if (starts(bytes, 0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (starts(bytes, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32BE");
        }
        if (starts(bytes, 0xff, 0xfe) || (bytes.length > 3 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (starts(bytes, 0xfe, 0xff) || (bytes.length > 3 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0)) {
            return StandardCharsets.UTF_16BE;
        }
        var decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(8192);
        while (in.hasRemaining()) {
            if (decoder.decode(in, out.clear(), true).isError()) {
                return legacy(bytes, in.position());
            }
        }
        return StandardCharsets.UTF_8;
    }

    /** The detector takes a few Western accents for Greek, so it is asked only where whole words lie outside ASCII. */
    private static Charset legacy(byte[] bytes, int firstFault) {
        int from = firstFault;
        while (from > 0 && bytes[from - 1] != '\n' && firstFault - from < SNIFFED_BYTES / 2) {
            from--;
        }
        int to = Math.min(bytes.length, from + SNIFFED_BYTES);
        if (IntStream.range(from + 2, to).noneMatch(i -> (bytes[i - 2] & bytes[i - 1] & bytes[i]) < 0)) {
            return WESTERN;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes, from, to - from);
        detector.dataEnd();
        // A few Japanese words leave it undecided, but most of their letters begin with a byte that Western text hardly
        // has.
        boolean japanese =
                IntStream.range(from, to).filter(i -> bytes[i] < (byte) 0xa0).count() * 3
                        > IntStream.range(from, to).filter(i -> bytes[i] < 0).count();
        return Optional.ofNullable(detector.getDetectedCharset())
                .filter(name -> !name.equalsIgnoreCase(WESTERN.name()))
                .or(() -> Optional.of("SHIFT_JIS").filter(name -> japanese))
                .map(name -> IN_USE.getOrDefault(name, name))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .orElse(WESTERN);
    }

    public static String decode(byte[] bytes) {
        String text = new String(bytes, charset(bytes));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    public static boolean starts(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xff) == prefix[i]);
    }
}
