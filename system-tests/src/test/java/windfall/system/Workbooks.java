package windfall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;

/** Reads workbooks, changes a cell as a user would, and has LibreOffice recalculate them. */
final class Workbooks {
    private Workbooks() {}

    /** Recalculates every workbook in a folder. The result is the folder of the copies. */
    static Path recalculate(Path folder) throws IOException {
        Path out = folder.resolve("out");
        List<String> command = new ArrayList<>(List.of(
                Programs.need("soffice"),
                "-env:UserInstallation=" + folder.toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                out.toString()));
        try (Stream<Path> files = Files.list(folder)) {
            files.map(Path::toString).filter(name -> name.endsWith(".xlsx")).forEach(command::add);
        }
        Programs.run(command.toArray(String[]::new)).ok();
        return out;
    }

    static Row row(ReadableWorkbook workbook, String sheet, String label) throws IOException {
        return workbook.findSheet(sheet).orElseThrow().read().stream()
                .filter(row -> row.getCellText(0).equals(label))
                .findFirst()
                .orElseThrow();
    }

    /** The number beside a label. */
    static double figure(ReadableWorkbook workbook, String sheet, String label) throws IOException {
        return Double.parseDouble(row(workbook, sheet, label).getCell(1).getRawValue());
    }

    /** The same workbook with another number beside a label. */
    static byte[] with(byte[] workbook, String sheet, String label, double value) throws IOException {
        Path file = Files.write(Programs.folder("changed").resolve("copy.xlsx"), workbook);
        String part;
        int line;
        try (ReadableWorkbook read = new ReadableWorkbook(file.toFile())) {
            part = "xl/worksheets/sheet" + (read.findSheet(sheet).orElseThrow().getIndex() + 1) + ".xml";
            line = row(read, sheet, label).getRowNum();
        }
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            String xml = Files.readString(zip.getPath(part));
            String changed = xml.replaceFirst("(<c r=\"B" + line + "\"[^>]*><v>)[^<]*", "$1" + value);
            assertThat(changed).isNotEqualTo(xml);
            Files.writeString(zip.getPath(part), changed);
        }
        return Files.readAllBytes(file);
    }
}
