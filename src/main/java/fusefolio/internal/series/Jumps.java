package fusefolio.internal.series;

import fusefolio.Caution;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds moves so large that they may be a split, a change of currency or a slip of the decimal
 * mark.
 */
public final class Jumps {
  private static final int SHOWN = 4;

  /** The smallest common split is three for two. */
  private static final double LEAST_RATIO = 1.45;

  /** A move of this ratio is suspicious in any asset and at any frequency. */
  private static final double ALWAYS = 8;

  /**
   * A suspicious move is this many times its asset's median one, which makes about eight standard
   * deviations.
   */
  private static final double OVER_THE_MEDIAN = 12;

  /** With this many assets, a move that most of them share is the market's. */
  private static final int A_MARKET = 5;

  /** A move is an asset's own if this share of it is left without the market's. */
  private static final double OWN_SHARE = 0.7;

  /**
   * A storm has, within so many rows, another move of between these shares of the jump, and no jump
   * of this ratio.
   */
  private static final int NEIGHBOURS = 3;

  private static final double STORMY = 0.4;
  private static final double UNDOING = 0.8;
  private static final double WILDEST_STORM = 3;

  private record Jump(int row, int asset, double value) {
    double size() {
      return Math.abs(Math.log1p(value));
    }
  }

  private Jumps() {}

  /** Counts the suspicious returns, and names the largest with their assets and dates. */
  public static Optional<Caution> caution(Panel returns) {
    List<Jump> jumps = find(returns);
    String examples =
        jumps.stream()
            .sorted(Comparator.comparingDouble(Jump::size).reversed())
            .limit(SHOWN)
            .map(
                jump ->
                    Text.format(
                        "%s (%+,.0f%%)",
                        returns.place(jump.row(), jump.asset()), 100 * jump.value()))
            .collect(Collectors.joining(", "));
    return jumps.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.SUSPICIOUS_JUMP,
                "The data have %s that may be a split or a wrong price%s %s. A false one misleads"
                    + " every estimate, so check before you act: correct it, use adjusted prices,"
                    + " or drop the asset.",
                Text.count(jumps.size(), "jump"),
                jumps.size() > SHOWN ? ". The largest:" : ":",
                examples));
  }

  private static List<Jump> find(Panel returns) {
    List<Jump> jumps = new ArrayList<>();
    Map<Integer, Double> limits = new HashMap<>();
    for (int t = 0; t < returns.length(); t++) {
      Interrupts.check();
      double[] row = returns.rows()[t];
      double market = Double.NaN;
      for (int i = 0; i < row.length; i++) {
        if (1 + row[i] > LEAST_RATIO || 1 + row[i] < 1 / LEAST_RATIO) {
          Jump jump = new Jump(t, i, row[i]);
          double limit = limits.computeIfAbsent(i, asset -> limit(returns, asset));
          market = Double.isNaN(market) ? marketMove(row) : market;
          if (jump.size() > limit
              && (jump.size() > Math.log(ALWAYS)
                  || Math.abs(Math.log1p(row[i]) - market) > OWN_SHARE * jump.size())
              && !isInAStorm(returns, jump)) {
            jumps.add(jump);
          }
        }
      }
    }
    return jumps;
  }

  /**
   * A false price stands alone, or is undone by the next. A true crash or rally has other large
   * moves around it.
   */
  private static boolean isInAStorm(Panel returns, Jump jump) {
    return returns.length() > 2 * NEIGHBOURS
        && jump.size() < Math.log(WILDEST_STORM)
        && IntStream.range(
                Math.max(0, jump.row() - NEIGHBOURS),
                Math.min(returns.length(), jump.row() + NEIGHBOURS + 1))
            .mapToDouble(t -> Math.abs(Math.log1p(returns.rows()[t][jump.asset()])) / jump.size())
            .anyMatch(share -> share > STORMY && share < UNDOING);
  }

  private static double limit(Panel returns, int asset) {
    double[] moves =
        Arrays.stream(returns.rows())
            .mapToDouble(row -> Math.abs(Math.log1p(row[asset])))
            .filter(move -> move > 0)
            .sorted()
            .toArray();
    return Math.min(
        Math.log(ALWAYS), moves.length < 3 ? 0 : OVER_THE_MEDIAN * moves[(moves.length - 1) / 2]);
  }

  private static double marketMove(double[] row) {
    double[] known = Arrays.stream(row).filter(value -> !Double.isNaN(value)).sorted().toArray();
    return known.length < A_MARKET ? 0 : Math.log1p(known[known.length / 2]);
  }
}
