package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What CRSP's long files say beside the ticker and the return: the company's own number, and its
 * return on delisting.
 */
final class CrspColumns {
  private final String source;
  private final int company;
  private final int delisting;
  private final Map<String, String> companies = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private int delisted;

  CrspColumns(String source, Header header, Layout layout, Hints hints) {
    this.source = source;
    List<String> headings = header.names().stream().map(Words::fold).toList();
    company =
        layout.assetColumn() < 0 || hints.has(Hints.Key.ASSET_COLUMN)
            ? -1
            : headings.indexOf("permno");
    delisting = Words.fold(layout.field()).equals("ret") ? headings.indexOf("dlret") : -1;
  }

  /** Refuses a ticker that two companies have had, and a company that has had two. */
  void checkName(Line line, String name) {
    if (company < 0 || line.isEmpty(company)) {
      return;
    }
    String number = line.text(company);
    String otherNumber = companies.computeIfAbsent(name, unused -> number);
    String otherName = names.computeIfAbsent(number, unused -> name);
    if (!otherNumber.equals(number) || !otherName.equals(name)) {
      throw Checks.invalid(
          "%s, row %d: %s. Take the assets from PERMNO with %s.",
          source,
          line.number(),
          otherName.equals(name)
              ? Text.format(
                  "%s stands for two companies, with PERMNO %s and %s",
                  Text.quote(name), otherNumber, number)
              : Text.format(
                  "PERMNO %s is both %s and %s", number, Text.quote(otherName), Text.quote(name)),
          Hints.Key.ASSET_COLUMN.option());
    }
  }

  /** Compounds a row's return with that on delisting, if it has one. */
  double withDelisting(Line line, double value, Values values, String name) {
    double last =
        delisting >= 0 && line.hasNumber(delisting)
            ? values.read(line, delisting, name)
            : Double.NaN;
    // CRSP's codes for a missing return are whole numbers from -55 down.
    if (!(last >= -1)) {
      return value;
    }
    delisted++;
    return Double.isNaN(value) ? last : (1 + value) * (1 + last) - 1;
  }

  String note() {
    return delisted == 0 ? "" : Text.count(delisted, "return") + " compounded with DLRET";
  }
}
