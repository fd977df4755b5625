package fusefolio.internal.series;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The first and the last row on which each asset has a value, and the missing values between them.
 * An asset without any value has its first row past its last.
 */
public record Listings(int[] first, int[] last, int[] gaps) {

  public static Listings of(Panel panel) {
    int[] first = new int[panel.width()];
    int[] last = new int[panel.width()];
    int[] gaps = new int[panel.width()];
    Arrays.fill(first, panel.length());
    Arrays.fill(last, -1);
    for (int t = 0; t < panel.length(); t++) {
      double[] row = panel.rows()[t];
      for (int i = 0; i < row.length; i++) {
        if (!Double.isNaN(row[i])) {
          if (last[i] < 0) {
            first[i] = t;
          } else {
            gaps[i] += t - last[i] - 1;
          }
          last[i] = t;
        }
      }
    }
    return new Listings(first, last, gaps);
  }

  public boolean isListed(int row, int asset) {
    return first[asset] <= row && row <= last[asset];
  }

  public long gapCount() {
    return Arrays.stream(gaps).asLongStream().sum();
  }

  public int[] withGaps() {
    return IntStream.range(0, gaps.length).filter(i -> gaps[i] > 0).toArray();
  }
}
