package windfall.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import windfall.contracts.input.Text;
import windfall.engine.checks.Findings;
import windfall.engine.checks.InvalidInput;
import windfall.engine.checks.Words;
import windfall.engine.project.HistoryFile;
import windfall.reading.table.Tables;

/** Tells a file's format from its first bytes, and hands it to that format's reader. */
final class Formats {
    private static final int SNIFFED_BYTES = 400;
    private static final Pattern JSON = Pattern.compile("\\{|\\[\\s*[\\[{\\]]");
    private static final Pattern HTML = Pattern.compile("(?i)<(!doctype html|html|table|head|body|meta)\\b");

    private final HistoryFile settings;
    private final Where where;
    private final Findings findings;
    private final Allowance allowance = new Allowance();

    Formats(HistoryFile settings, Where where, Findings findings) {
        this.settings = settings;
        this.where = where;
        this.findings = findings;
    }

    List<Candidate> candidates(byte[] bytes) {
        List<Candidate> candidates =
                Archives.isArchive(bytes) ? ofArchive(bytes) : ofFile("", bytes, Tables.sheet(settings), where);
        if (candidates.isEmpty()) {
            throw new InvalidInput("", "The file has no column of numbers.");
        }
        return candidates;
    }

    /** An archive's files are read as a workbook's sheets are. One that is no table, such as a note, is passed over with a warning. */
    private List<Candidate> ofArchive(byte[] bytes) {
        String wanted = Tables.sheet(settings);
        List<Candidate> candidates = new ArrayList<>();
        List<String> names = new ArrayList<>();
        Map<String, NoTable> passed = new LinkedHashMap<>();
        Archives.each(bytes, (name, content) -> {
            boolean picked = wanted != null && Doubts.plain(wanted).equals(Doubts.plain(name));
            boolean hasSheets = name.isEmpty() || Archives.isZip(content) || isOldWorkbook(content);
            names.add(name);
            try {
                if (wanted == null || picked || hasSheets) {
                    candidates.addAll(
                            ofFile(name, content, picked ? null : wanted, name.isEmpty() ? where : where.asShared()));
                }
            } catch (NoTable none) {
                passed.put(name, none);
            } catch (InvalidInput wrong) {
                throw Doubts.within(name, wrong);
            }
        });
        if (candidates.isEmpty() && !passed.isEmpty()) {
            Map.Entry<String, NoTable> first = passed.entrySet().iterator().next();
            throw Doubts.within(first.getKey(), first.getValue());
        }
        if (candidates.isEmpty() && wanted != null && !names.isEmpty()) {
            throw Doubts.choose(
                    "The archive has no such file.",
                    names.stream().map(name -> "sheet=" + name).toList());
        }
        findings.warnIf(
                !passed.isEmpty(),
                "These files in it hold no table with dates, and are left out: "
                        + Doubts.some(passed.keySet().stream().map(Words::quote).toList()) + ".");
        return candidates;
    }

    private static boolean isOldWorkbook(byte[] bytes) {
        return Text.starts(bytes, 0xd0, 0xcf, 0x11, 0xe0);
    }

    /** The entry is the file's name in an archive, or else empty. */
    private List<Candidate> ofFile(String entry, byte[] bytes, @Nullable String sheet, Where rows) {
        Tables tables = new Tables(entry, settings, rows, allowance);
        if (Archives.isZip(bytes)) {
            return tables.ofWorkbook(bytes, sheet);
        }
        if (isOldWorkbook(bytes)) {
            return tables.ofOldWorkbook(bytes, sheet);
        }
        if (Text.starts(bytes, 'P', 'A', 'R', '1')) {
            return tables.ofParquet(bytes);
        }
        String start = Text.decode(Arrays.copyOf(bytes, Math.min(bytes.length, SNIFFED_BYTES)))
                .stripLeading();
        if (start.isEmpty() && bytes.length <= SNIFFED_BYTES) {
            throw new NoTable("The file is empty.");
        }
        if (start.startsWith("%PDF")
                || start.startsWith("7z")
                || start.startsWith("Rar!")
                || start.contains("\0\0\0\0")) {
            throw new NoTable(
                    "This is a PDF, or another kind of binary file. Windfall reads CSV, TSV, xlsx, xls, JSON, XML, Parquet and OMIE files, also in zip or gzip.");
        }
        if (JSON.matcher(start).lookingAt()) {
            return tables.ofJson(bytes, sheet);
        }
        if (start.startsWith("<")) {
            if (HTML.matcher(start).find() && (!start.startsWith("<?xml") || start.matches("(?is).*<html.*"))) {
                return tables.ofHtml(bytes);
            }
            return Entsoe.recognises(bytes)
                    ? rows.select(Entsoe.candidates(entry, bytes))
                    : tables.ofXml(Xml.limited(bytes), sheet);
        }
        return Omie.recognises(start) ? rows.select(Omie.candidates(entry, Text.decode(bytes))) : tables.ofText(bytes);
    }
}
