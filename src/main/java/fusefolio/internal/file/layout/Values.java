package fusefolio.internal.file.layout;

import fusefolio.Unit;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Numbers;
import fusefolio.internal.file.cell.Percentage;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one table into numbers, under one decimal mark and one unit. */
public final class Values {
  private final String source;
  private final Hints hints;
  private final Kind kind;
  private final char decimal;

  /** The first cells with and without a percent sign, zeros aside, as places for a message. */
  private @Nullable String withSign;

  private @Nullable String withoutSign;

  public Values(Lines lines, Section section, Hints hints, Kind kind) throws IOException {
    source = lines.name();
    this.hints = hints;
    this.kind = kind;
    String given = hints.get(Hints.Key.DECIMAL_MARK);
    decimal = given != null ? given.charAt(0) : findDecimalMark(lines, section);
  }

  /**
   * Reads on until a number can have only one decimal mark. A file of numbers like 1.234 and 1,234
   * alone has none.
   */
  private static char findDecimalMark(Lines lines, Section section) throws IOException {
    char[] found = {0};
    String[] doubtful = new String[2];
    lines.scan(
        line -> {
          if (line.number() < section.firstRow() || !section.isData(line)) {
            return true;
          }
          for (int c = 0; c < line.width() && found[0] == 0; c++) {
            if (c != section.key() && line.cell(c) instanceof String text) {
              double point = Numbers.parse(text, '.');
              double comma = Numbers.parse(text, ',');
              if (Double.isNaN(point) != Double.isNaN(comma)) {
                found[0] = Double.isNaN(comma) ? '.' : ',';
              } else if (Double.compare(point, comma) != 0
                  && doubtful[0] == null
                  && (lines.separator() != ',' || text.contains(","))) {
                doubtful[0] =
                    Text.format(
                        "%s, row %d: %s could be %s or %s",
                        lines.name(),
                        line.number(),
                        Text.quote(text),
                        Text.number(point),
                        Text.number(comma));
              }
            }
          }
          return found[0] == 0;
        });
    if (found[0] == 0 && doubtful[0] != null) {
      throw Checks.invalid(
          "%s, and no other number settles it. Give the decimal mark with %s.",
          doubtful[0], Hints.Key.DECIMAL_MARK.option());
    }
    return found[0] == 0 ? '.' : found[0];
  }

  /** Returns a cell's value, as a fraction if it is in percent, or NaN if it is missing. */
  public double read(Line line, int column, String asset) {
    Object cell = line.cell(column);
    double value;
    if (cell instanceof String text) {
      value = Numbers.parse(text, decimal);
      if (Double.isNaN(value) && !Numbers.isMissing(text)) {
        throw Checks.invalid(
            "%s: %s is not a number%s. Correct it, or leave the cell empty.",
            place(line, asset),
            Text.quote(text),
            Numbers.isNumber(text)
                ? " with the decimal mark '" + decimal + "' that the other numbers have"
                : "");
      }
    } else {
      value = cell instanceof Percentage percentage ? percentage.fraction() : (Double) cell;
    }
    if (Double.isNaN(value)
        || Numbers.isMissing(value)
        || (cell instanceof Percentage && Numbers.isMissing((float) (100 * value)))) {
      return Double.NaN;
    }
    if (Double.isInfinite(value) || (kind == Kind.PRICES && value <= 0)) {
      throw Checks.invalid(
          "%s: %s is %s. Correct it, or leave the cell empty%s.",
          place(line, asset),
          Text.quote(line.text(column)),
          value <= 0 && kind == Kind.PRICES ? "no price, which is above zero" : "not finite",
          value < 0 ? "; if the data are returns, use Returns.read" : "");
    }
    boolean signed =
        cell instanceof Percentage || (cell instanceof String text && Numbers.hasPercentSign(text));
    if (signed && withSign == null) {
      withSign = place(line, asset);
    }
    if (!signed && withoutSign == null && value != 0) {
      withoutSign = place(line, asset);
    }
    boolean divide = signed ? !(cell instanceof Percentage) : hints.says(Unit.PERCENT);
    return value == 0 ? 0 : divide ? value / 100 : value;
  }

  private String place(Line line, String asset) {
    return source + ", row " + line.number() + ", column " + Text.quote(asset);
  }

  /** Tells whether the values were in percent, once all are read. */
  boolean werePercent() {
    if (withSign != null && kind == Kind.PRICES) {
      throw Checks.invalid(
          "%s has a percent sign, so it is no price. If the data are returns, use Returns.read.",
          withSign);
    }
    if (withSign != null && withoutSign != null && hints.get(Hints.Key.UNIT) == null) {
      throw Checks.invalid(
          "%s has a percent sign and %s has none. Give the unit of those without with %s.",
          withSign, withoutSign, Hints.Key.UNIT.option());
    }
    return withSign != null || hints.says(Unit.PERCENT);
  }

  boolean hasDecimalComma() {
    return decimal == ',';
  }
}
