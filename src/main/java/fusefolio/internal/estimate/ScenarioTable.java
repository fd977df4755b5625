package fusefolio.internal.estimate;

import fusefolio.InvalidInputException;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.risk.Scenarios;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A user's scenarios, in the order of the data's assets.
 *
 * @param others the columns that are no assets, of which one may be a tracked index
 */
public record ScenarioTable(
    double[][] rows,
    double @Nullable [] probabilities,
    Map<String, double[]> others,
    List<String> labels) {
  private static final Pattern PROBABILITY = Pattern.compile("(?i)\\s*prob(abilit(y|ies))?\\W*");

  /** Where most returns are gains of this size, they are in another unit. */
  private static final double HUGE = 0.5;

  /** Probabilities that were rounded for a file may miss one by this much. */
  private static final double ROUNDED = 2e-3;

  /**
   * Reads a column for each asset, any column of probabilities, and the first column of text as
   * names.
   */
  public static ScenarioTable of(Table table, List<String> assets) {
    SizeLimits.scenarios(table.rowCount(), assets.size());
    if (table.rowCount() < 2) {
      throw Checks.invalid(
          "The table has %s. Give at least two.", Text.count(table.rowCount(), "scenario"));
    }
    List<String> labels =
        table.columns().stream()
            .filter(column -> !(column instanceof NumericColumn<?>))
            .findFirst()
            .map(names -> IntStream.range(0, table.rowCount()).mapToObj(names::getString).toList())
            .orElse(new Numbered(table.rowCount()));
    NameIndex index = NameIndex.of(assets);
    double[] probabilities = null;
    boolean hasProbabilities = false;
    Map<String, double[]> others = new LinkedHashMap<>();
    double[][] rows = new double[table.rowCount()][assets.size()];
    Map<Integer, NumericColumn<?>> found = new TreeMap<>();
    for (Column<?> column : table.columns()) {
      boolean isAsset = index.find(column.name()) >= 0;
      boolean isProbability = !isAsset && PROBABILITY.matcher(column.name()).matches();
      if (!(column instanceof NumericColumn<?> numbers)) {
        if (isAsset || isProbability) {
          throw Checks.invalid(
              "The scenarios' column %s holds no numbers.", Text.quote(column.name()));
        }
      } else if (isAsset) {
        if (found.put(index.find(column.name()), numbers) != null) {
          throw Checks.invalid("The scenarios name %s twice.", Text.quote(column.name()));
        }
      } else if (isProbability) {
        probabilities = probabilities(numbers.asDoubleArray(), labels);
        hasProbabilities = true;
      } else if (CashAsset.is(column.name())) {
        throw Checks.invalid(
            "Cash earns the rate of cash(rate) in every scenario. Remove the column %s, or make a"
                + " risky deposit an asset of the data.",
            Text.quote(column.name()));
      } else {
        others.put(Text.key(column.name()), numbers.asDoubleArray());
      }
    }
    List<String> lacking =
        IntStream.range(0, assets.size())
            .filter(i -> !found.containsKey(i))
            .mapToObj(assets::get)
            .toList();
    if (!lacking.isEmpty()) {
      throw Checks.invalid(
          "The scenarios have no column for %s: %s. Their columns are %s.",
          Text.count(lacking.size(), "asset"), Text.list(lacking), Text.list(table.columnNames()));
    }
    for (NumericColumn<?> other :
        hasProbabilities ? List.<NumericColumn<?>>of() : table.numericColumns()) {
      if (index.find(other.name()) < 0 && other.min() >= 0 && isWhole(other.sum())) {
        throw Checks.invalid(
            "The scenarios' column %s is no asset. If it holds probabilities, name it Probability,"
                + " and else remove it.",
            Text.quote(other.name()));
      }
    }
    fill(rows, List.copyOf(found.values()), labels);
    return new ScenarioTable(rows, probabilities, others, labels);
  }

  /** Goes through the rows in stretches that stay in the cache. */
  private static void fill(double[][] rows, List<NumericColumn<?>> columns, List<String> labels) {
    int stretch = 128;
    long huge = 0;
    for (int from = 0; from < rows.length; from += stretch) {
      Interrupts.check();
      for (int i = 0; i < columns.size(); i++) {
        NumericColumn<?> column = columns.get(i);
        for (int t = from; t < Math.min(rows.length, from + stretch); t++) {
          rows[t][i] = column.getDouble(t);
          if (!(rows[t][i] >= -1 && rows[t][i] < Double.POSITIVE_INFINITY)) {
            throw noReturn(column.name(), labels.get(t), rows[t][i]);
          }
          huge += rows[t][i] >= HUGE ? 1 : 0;
        }
      }
    }
    if (2 * huge > (long) rows.length * columns.size()) {
      throw Checks.invalid(
          "Most returns in the scenarios are gains of 50%% or more. Give fractions, so that a gain"
              + " of 5%% is 0.05, and neither 5 nor 1.05.");
    }
  }

  private static InvalidInputException noReturn(String column, String label, double value) {
    return Double.isNaN(value)
        ? Checks.invalid(
            "The scenarios have a gap: %s has no return in %s.",
            Text.quote(column), Text.quote(label))
        : Checks.invalid(
            "In %s, %s has a return of %s. Give fractions, so that a loss of 5%% is -0.05.",
            Text.quote(label), Text.quote(column), Text.number(value));
  }

  /** Takes a sum of fractions or of percentages. */
  private static boolean isWhole(double sum) {
    return Math.abs(sum - 1) <= ROUNDED || Math.abs(sum / 100 - 1) <= ROUNDED;
  }

  /** Returns null if all are alike. */
  private static double @Nullable [] probabilities(double[] given, List<String> labels) {
    for (int t = 0; t < given.length; t++) {
      if (!(given[t] >= 0)) {
        throw Checks.invalid(
            "The probability of %s is %s; give one from 0 to 1.",
            Text.quote(labels.get(t)), Double.isNaN(given[t]) ? "missing" : Text.number(given[t]));
      }
    }
    double sum = Vectors.sum(given);
    if (!isWhole(sum)) {
      throw Checks.invalid(
          "The scenarios' probabilities add up to %s, and must add up to 1.", Text.number(sum, 8));
    }
    if (Arrays.stream(given).filter(own -> own > 0).count() < 2) {
      throw Checks.invalid("One scenario has all the probability. Give some to at least two.");
    }
    return Arrays.stream(given).allMatch(own -> own == given[0])
        ? null
        : Vectors.scaled(given, 1 / sum);
  }

  Scenarios of(int[] assets, @Nullable String index) {
    double[] returns = index == null ? null : others.get(Text.key(index));
    if (index != null && returns == null) {
      throw Checks.invalid(
          "The scenarios have no column for the tracked index, %s.", Text.quote(index));
    }
    for (int t = 0; index != null && returns != null && t < returns.length; t++) {
      if (!(returns[t] >= -1 && returns[t] < Double.POSITIVE_INFINITY)) {
        throw noReturn(index, labels.get(t), returns[t]);
      }
    }
    return new Scenarios(rows, assets, probabilities, returns, labels, true);
  }

  /** Names that are made when they are read. */
  private static final class Numbered extends AbstractList<String> {
    private final int size;

    Numbered(int size) {
      this.size = size;
    }

    @Override
    public String get(int row) {
      return "scenario " + (row + 1);
    }

    @Override
    public int size() {
      return size;
    }
  }
}
