package fusefolio.internal.estimate;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Occasion;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The moments of every period of a plan.
 *
 * @param hindsight how the moments relate to the plan's dates
 * @param settings how they were made, by heading
 * @param fades how fast each of the user's signals has faded so far, over the periods of one plan
 */
public record Forecast(
    List<String> assets,
    List<Moments> periods,
    Hindsight hindsight,
    List<Map.Entry<String, String>> settings,
    List<Caution> cautions,
    List<Fade> fades) {

  /** Whether a plan's first holdings depend on data from after its first date. */
  public enum Hindsight {
    IN_SAMPLE,
    CAUSAL,
    GIVEN
  }

  public Forecast {
    assets = NameIndex.of(assets);
  }

  public Forecast with(List<String> otherAssets, List<Moments> otherPeriods) {
    return new Forecast(otherAssets, otherPeriods, hindsight, settings, cautions, fades);
  }

  /** Returns this forecast with the returns of step {@code k}, from zero, times {@code decayᵏ}. */
  public Forecast decayed(double decay) {
    return with(
        assets,
        IntStream.range(0, length())
            .mapToObj(
                k ->
                    period(k)
                        .withReturns(
                            Vectors.scaled(period(k).returns(), StrictMath.pow(decay, k)),
                            period(k).available()))
            .toList());
  }

  /**
   * Returns each close at which one of the periods is decided, with the assets that can be held.
   */
  public List<Occasion> occasions() {
    Map<LocalDate, Occasion> all = new LinkedHashMap<>();
    for (Moments period : periods) {
      LocalDate close = period.origin().close();
      if (close != null) {
        all.putIfAbsent(close, new Occasion(close, assets, i -> period.available()[i]));
      }
    }
    return List.copyOf(all.values());
  }

  public int width() {
    return assets.size();
  }

  public int length() {
    return periods.size();
  }

  public Moments period(int j) {
    return periods.get(j);
  }

  /** Returns the length of all periods together. */
  public double years() {
    return periods.stream().mapToDouble(Moments::years).sum();
  }

  /** Returns {@code u_jᵀ C_j u_j} for each period. */
  public double[] variances(double[][] holdings) {
    double[] variances = new double[holdings.length];
    Arrays.setAll(
        variances, j -> Math.max(0, period(j).covariance().quadraticForm(holdings[j], 0)));
    return variances;
  }
}
