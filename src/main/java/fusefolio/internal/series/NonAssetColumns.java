package fusefolio.internal.series;

import fusefolio.Caution;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the columns that count as assets but look like a rate of interest or a market index, by
 * name or by their values.
 */
final class NonAssetColumns {
  private static final Pattern RATE =
      Pattern.compile(
          "rf(rate|r)?|rfree|\\w*riskfree\\w*|\\w*(tbills?|treasurybills?|libor|euribor|fedfunds)\\w*|sofr|sonia|eonia|estr|effr|dff|(dgs|dtb|tb)\\d+(mo|ms|wk)?|irx|fvx|tnx|tyx|(interest|cash|policy)rate|\\w*\\dy(ea)?r?(yield|rate)");

  private static final Pattern INDEX =
      Pattern.compile(
          "index|benchmark|market|mkt(rf)?|(sp|sandp|snp)500(index|tr)?|gspc|spx(index)?|djia?|dowjones|ndx|ixic|nasdaq(100|composite)|russell\\d+|ftse\\d+|dax(30|40|index)?|cac40|(euro)?stoxx\\d+e?|sx5e|nikkei(225)?|n225|topix|hangseng|nifty(50)?|sensex|kospi|ibov(espa)?|msci(world|acwi)|vix|vwretd|ewretd|sprtrn");

  /**
   * Regions Financial has the ticker RF, so the name alone does not count at the volatility of a
   * stock.
   */
  private static final String ALSO_A_STOCK = "rf";

  /** A rate varies by under this share of the usual asset's volatility. */
  private static final double CALM = 0.05;

  /** Fewer rows or assets than these say too little about what the assets share. */
  private static final int LEAST_ROWS = 30;

  private static final int LEAST_ASSETS = 5;

  /**
   * The mean of the others leaves under this share of an index's variance unexplained, and under
   * half as much as of any asset's.
   */
  private static final double UNEXPLAINED = 0.2;

  private final Panel returns;
  private final double[] volatility;
  private final double usual;
  private final boolean[] rate;

  NonAssetColumns(Panel returns) {
    this.returns = returns;
    volatility = Selection.volatilities(returns);
    usual =
        Arrays.stream(volatility).sorted().skip(volatility.length / 2).findFirst().orElseThrow();
    rate = new boolean[returns.width()];
    for (int i = 0; i < rate.length; i++) {
      String name = Words.fold(returns.assets().get(i));
      rate[i] =
          (RATE.matcher(name).matches() && !name.equals(ALSO_A_STOCK))
              || accrues(i, name.equals(ALSO_A_STOCK));
    }
  }

  /** Tells whether a column earns steadily, as interest does. */
  private boolean accrues(int asset, boolean named) {
    if (volatility[asset] >= (named ? 5 * CALM : CALM) * usual
        || (!named && returns.length() < LEAST_ASSETS)) {
      return false;
    }
    long gains = Arrays.stream(returns.rows()).filter(row -> row[asset] > 0).count();
    long losses = Arrays.stream(returns.rows()).filter(row -> row[asset] < 0).count();
    return named || (3 * gains > returns.length() && 3 * losses < gains);
  }

  boolean isRate(int asset) {
    return rate[asset];
  }

  List<Caution> cautions() {
    List<Caution> found = new ArrayList<>();
    List<String> rates = names(this::isRate);
    if (!rates.isEmpty()) {
      found.add(
          Remark.of(
              Caution.Kind.LOOKS_LIKE_A_RATE,
              "Counted as an asset, but looks like a risk-free rate: %s. If it is one, leave it out"
                  + " with drop(name), and offer cash with cash(rate).",
              Text.list(rates)));
    }
    int average = averageOfTheOthers();
    List<String> indices =
        names(i -> i == average || (!rate[i] && isNamedAsIndex(returns.assets().get(i))));
    // A choice among indices is an allocation among markets.
    if (!indices.isEmpty() && 2 * indices.size() <= returns.width()) {
      found.add(
          Remark.of(
              Caution.Kind.LOOKS_LIKE_AN_INDEX,
              "Counted as an asset, but looks like a market index: %s. Unless you can buy it, leave"
                  + " it out with drop(name). To follow it, give it to track(index).",
              Text.list(indices)));
    }
    return found;
  }

  private static boolean isNamedAsIndex(String name) {
    return name.startsWith("^")
        || name.endsWith(" Index")
        || INDEX.matcher(Words.fold(name)).matches();
  }

  private List<String> names(IntPredicate which) {
    return IntStream.range(0, returns.width())
        .filter(which)
        .mapToObj(returns.assets()::get)
        .toList();
  }

  /**
   * Returns the column that follows the mean of the others far more closely than any other does, or
   * −1.
   */
  private int averageOfTheOthers() {
    if (returns.length() < LEAST_ROWS || returns.width() < LEAST_ASSETS) {
      return -1;
    }
    double[] left = unexplained();
    int[] closest =
        IntStream.range(0, left.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> left[i]))
            .limit(2)
            .mapToInt(Integer::intValue)
            .toArray();
    return left[closest[0]] < Math.min(UNEXPLAINED, left[closest[1]] / 2) ? closest[0] : -1;
  }

  /** Returns one less each column's squared correlation with the sum of the others, or NaN. */
  private double[] unexplained() {
    double[] own = new double[returns.width()];
    double[] squares = new double[own.length];
    double[] withAll = new double[own.length];
    double all = 0;
    double allSquares = 0;
    for (double[] row : returns.rows()) {
      double sum = 0;
      for (double value : row) {
        sum += Double.isNaN(value) ? 0 : value;
      }
      for (int i = 0; i < row.length; i++) {
        double value = Double.isNaN(row[i]) ? 0 : row[i];
        own[i] += value;
        squares[i] += value * value;
        withAll[i] += value * sum;
      }
      all += sum;
      allSquares += sum * sum;
    }
    int rows = returns.length();
    double mean = all / rows;
    double total = allSquares - all * mean;
    return IntStream.range(0, own.length)
        .mapToDouble(
            i -> {
              double variance = squares[i] - own[i] * own[i] / rows;
              double shared = withAll[i] - own[i] * mean - variance;
              return 1 - shared * shared / (variance * (total - variance - 2 * shared));
            })
        .toArray();
  }
}
