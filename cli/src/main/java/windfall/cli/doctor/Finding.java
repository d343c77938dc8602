package windfall.cli.doctor;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Locale;

/** What one check found. A fault's detail says what to mend. */
public record Finding(String check, String status, String detail) {
    static Finding ok(String check, String detail) {
        return new Finding(check, "ok", detail);
    }

    static Finding fault(String check, String detail) {
        return new Finding(check, "fault", detail);
    }

    static Finding skipped(String check, String reason) {
        return new Finding(check, "skipped", reason);
    }

    /** A finding for each fault, or one that says all is well. */
    static List<Finding> of(String check, List<String> faults, String otherwise) {
        return faults.isEmpty()
                ? List.of(ok(check, otherwise))
                : faults.stream().map(fault -> fault(check, fault)).toList();
    }

    @JsonIgnore
    public boolean isFault() {
        return status.equals("fault");
    }

    public String line() {
        return String.format(Locale.ROOT, "%-8s%-10s%s", isFault() ? "FAULT" : status, check, detail);
    }
}
