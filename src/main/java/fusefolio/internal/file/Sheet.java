package fusefolio.internal.file;

import java.time.LocalDate;
import java.util.List;

/**
 * What a file holds: a row for each date or label and a column for each asset, NaN where missing.
 *
 * @param dates one for each row, or none if the rows have labels alone
 */
public record Sheet(
    String source,
    List<String> assets,
    List<String> labels,
    List<LocalDate> dates,
    double[][] rows) {}
