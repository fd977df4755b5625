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
 * Finds moves that may be a split, a change of currency or a slip of the decimal mark. A stock can
 * really lose or gain half in a day, so such a move must also look false: it is undone, or it has
 * the ratio of a split and leaves the price as calm as before.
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

  /**
   * From this ratio a move is as large as a split of two for one, and from that one rarely true.
   */
  private static final double HALVING = 1.8;

  private static final double INCREDIBLE = 2.5;

  /**
   * A split of three for two has that ratio to this share. True falls of a third are far more
   * common.
   */
  private static final double NEAR_A_THIRD = 0.04;

  /** News is followed by rows that move this many times the median before it. */
  private static final double RESTLESS = 1.8;

  /** After a true halving they also move by this share of it. */
  private static final double AFTERSHOCK = 0.06;

  private static final int ROWS_AFTER = 5;
  private static final int ROWS_BEFORE = 60;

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
    Map<Integer, Double> medians = new HashMap<>();
    for (int t = 0; t < returns.length(); t++) {
      Interrupts.check();
      double[] row = returns.rows()[t];
      double market = Double.NaN;
      for (int i = 0; i < row.length; i++) {
        if (1 + row[i] > LEAST_RATIO || 1 + row[i] < 1 / LEAST_RATIO) {
          Jump jump = new Jump(t, i, row[i]);
          double usual =
              Math.max(
                  medians.computeIfAbsent(i, asset -> median(returns, asset, 0, returns.length())),
                  t < ROWS_BEFORE ? 0 : median(returns, i, t - ROWS_BEFORE, t));
          market = Double.isNaN(market) ? marketMove(row) : market;
          if (jump.size() > Math.log(ALWAYS)
              || (jump.size() > OVER_THE_MEDIAN * usual
                  && Math.abs(Math.log1p(row[i]) - market) > OWN_SHARE * jump.size()
                  && !isInAStorm(returns, jump)
                  && looksFalse(returns, jump, usual))) {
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

  private static boolean looksFalse(Panel returns, Jump jump, double usual) {
    int after = moves(returns, jump.asset(), jump.row() + 1, jump.row() + 1 + ROWS_AFTER).length;
    double own = Math.log1p(jump.value());
    boolean undone =
        Arrays.stream(
                moves(returns, jump.asset(), jump.row() - NEIGHBOURS, jump.row() + NEIGHBOURS + 1))
            .anyMatch(move -> -move / own >= UNDOING);
    // The last rows are those that orders are made at, and have no aftermath to judge by.
    if (undone || after < NEIGHBOURS || jump.size() >= Math.log(INCREDIBLE)) {
      return true;
    }
    double aftermath = aftermath(returns, jump);
    boolean calm = aftermath < RESTLESS * usual;
    return jump.size() >= Math.log(HALVING)
        ? calm || aftermath < AFTERSHOCK * jump.size()
        : calm && Math.abs(own + Math.log(1.5)) < NEAR_A_THIRD;
  }

  /** Returns the mean size of the asset's own moves in the rows after a jump. */
  private static double aftermath(Panel returns, Jump jump) {
    return Arrays.stream(
            returns.rows(), jump.row() + 1, Math.min(returns.length(), jump.row() + 1 + ROWS_AFTER))
        .mapToDouble(row -> Math.abs(Math.log1p(row[jump.asset()]) - marketMove(row)))
        .filter(move -> !Double.isNaN(move))
        .average()
        .orElse(0);
  }

  /** Returns an asset's log returns in some rows, as far as it has them. */
  static double[] moves(Panel returns, int asset, int from, int to) {
    return Arrays.stream(returns.rows(), Math.max(0, from), Math.min(returns.length(), to))
        .mapToDouble(row -> Math.log1p(row[asset]))
        .filter(move -> !Double.isNaN(move))
        .toArray();
  }

  /** Returns the median size of its moves there, or zero if it made under three. */
  static double median(Panel returns, int asset, int from, int to) {
    double[] sizes =
        Arrays.stream(moves(returns, asset, from, to))
            .map(Math::abs)
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    return sizes.length < 3 ? 0 : sizes[(sizes.length - 1) / 2];
  }

  private static double marketMove(double[] row) {
    double[] known = Arrays.stream(row).filter(value -> !Double.isNaN(value)).sorted().toArray();
    return known.length < A_MARKET ? 0 : Math.log1p(known[known.length / 2]);
  }
}
