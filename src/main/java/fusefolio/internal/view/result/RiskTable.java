package fusefolio.internal.view.result;

import fusefolio.internal.view.page.Frame;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The held assets with their weights and their shares of the risk, the largest share first. */
final class RiskTable {
  private RiskTable() {}

  static Frame of(
      String title, List<String> assets, String weight, double[] weights, double[] shares) {
    int[] held =
        IntStream.range(0, shares.length)
            .filter(i -> weights[i] != 0 || Math.abs(shares[i]) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -shares[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Frame(title, held.length)
        .texts("Asset", k -> assets.get(held[k]))
        .percent(weight, k -> weights[held[k]])
        .percent("Share of risk %", k -> shares[held[k]]);
  }
}
