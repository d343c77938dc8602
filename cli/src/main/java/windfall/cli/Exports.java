package windfall.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that can be written of a valuation. */
final class Exports {

    @Option(names = "--xlsx", paramLabel = "OUT", description = "Write the workbook.")
    @Nullable
    Path workbook;

    @Option(
            names = "--paths-csv",
            paramLabel = "OUT",
            description = "Write a row for each path: its draws, NPV, IRR and lowest cover.")
    @Nullable
    Path table;

    @Option(names = "--csv", paramLabel = "OUT", description = "Write one path's hours, with their dispatch.")
    @Nullable
    Path hours;

    @Option(names = "--path", paramLabel = "N", description = "Which path, from 0. Default: 0.")
    int path;

    boolean any() {
        return workbook != null || table != null || hours != null;
    }

    /** Before any work is done. */
    void check() {
        UserFiles.checkWritable(workbook);
        UserFiles.checkWritable(table);
        UserFiles.checkWritable(hours);
    }

    void write(Api api, String route) {
        if (workbook != null) {
            UserFiles.write(workbook, api.download(route + "/workbook.xlsx"));
        }
        if (table != null) {
            UserFiles.write(table, api.download(route + "/paths.csv"));
        }
        if (hours != null) {
            UserFiles.write(hours, api.download(route + "/paths/" + path + ".csv"));
        }
    }
}
