package fusefolio.internal.estimate;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Black and Litterman's expected returns, {@code π + ΣPᵀ(PΣPᵀ + Ω)⁻¹(q − Pπ)}. The prior {@code π =
 * δΣw} is what makes the market's weights optimal. A view of confidence {@code c} has the variance
 * {@code (1 − c) / c} times its own under {@code Σ}, as Idzorek sets it, so τ cancels.
 *
 * @param market weights or market values, by name
 * @param riskFree the yearly rate that the prior lies above, or null for that of cash
 */
public record BlackLitterman(
    Map<String, Double> market, double riskAversion, @Nullable Double riskFree, List<View> views) {
  /** A view of full confidence still has this share of its variance, so that views may repeat. */
  private static final double LEAST_DOUBT = 1e-12;

  /** A view is implied by others to within this, in its positions and in its return. */
  private static final double IMPLIED = 1e-9;

  /** A yearly return that is expected of some long and short positions. */
  public record View(Map<String, Double> positions, double expected, double confidence) {}

  public BlackLitterman with(View view) {
    return new BlackLitterman(
        market, riskAversion, riskFree, Stream.concat(views.stream(), Stream.of(view)).toList());
  }

  /**
   * Refuses views of full confidence that cannot all hold. Each is reduced by those before it, and
   * where nothing is left of its positions, nothing may be left of its return.
   */
  private void requireAgreement() {
    List<String> names =
        views.stream()
            .flatMap(view -> view.positions().keySet().stream())
            .map(Text::key)
            .distinct()
            .toList();
    List<double[]> basis = new ArrayList<>();
    for (int k = 0; k < views.size(); k++) {
      View view = views.get(k);
      double[] row =
          Vectors.concat(byPosition(view.positions(), names), new double[] {view.expected()});
      double size = Vectors.norm(Arrays.copyOf(row, names.size()));
      for (double[] earlier : basis) {
        Vectors.addScaled(row, -Vectors.dot(row, 0, earlier, 0, names.size()), earlier);
      }
      double left = Vectors.norm(Arrays.copyOf(row, names.size()));
      if (view.confidence() == 1 && left > IMPLIED * size) {
        basis.add(Vectors.scaled(row, 1 / left));
      } else if (view.confidence() == 1 && Math.abs(row[names.size()]) > IMPLIED) {
        throw Checks.invalid(
            "View %d expects %s of %s, but the views before it imply %s, and all have full"
                + " confidence. Correct one, or lower a confidence.",
            k + 1,
            Text.percent(view.expected()),
            Text.list(view.positions().keySet()),
            Text.percent(view.expected() - row[names.size()]));
      }
    }
  }

  public MeanEstimator estimator() {
    requireAgreement();
    return new MeanEstimator(
        "Black-Litterman, with " + Text.count(views.size(), "view"),
        this::posterior,
        MeanEstimator.Basis.SIMPLE_YEAR,
        assets -> {
          Names.requireAll(assets, market.keySet(), "The market's weights");
          views.forEach(view -> Names.positions(assets, view.positions().keySet(), "A view"));
        },
        true);
  }

  private static double[] byPosition(Map<String, Double> values, List<String> assets) {
    Map<String, Double> byKey = new HashMap<>();
    values.forEach((name, value) -> byKey.put(Text.key(name), value));
    return assets.stream().mapToDouble(name -> byKey.getOrDefault(Text.key(name), 0.0)).toArray();
  }

  private double[] posterior(MeanEstimator.Sample sample) {
    List<String> assets = sample.window().assets();
    Symmetric covariance = sample.covariance().get();
    UnaryOperator<double[]> yearly =
        weights -> {
          double[] product = new double[weights.length];
          covariance.multiply(weights, 0, product);
          return Vectors.scaled(product, sample.rowsPerYear());
        };
    double[] weights = byPosition(market, assets);
    double total =
        Checks.positive("The market's weight in the assets that can be held", Vectors.sum(weights));
    double[] expected =
        Vectors.filled(weights.length, Objects.requireNonNullElse(riskFree, sample.riskFree()));
    Vectors.addScaled(expected, riskAversion / total, yearly.apply(weights));
    // A view on an asset that cannot be held yet waits until it can.
    Set<String> held = assets.stream().map(Text::key).collect(Collectors.toSet());
    List<View> live =
        views.stream()
            .filter(
                view -> view.positions().keySet().stream().map(Text::key).allMatch(held::contains))
            .toList();
    double[][] picks =
        live.stream().map(view -> byPosition(view.positions(), assets)).toArray(double[][]::new);
    double[][] moves = Arrays.stream(picks).map(yearly).toArray(double[][]::new);
    double[] surprise = new double[picks.length];
    Envelope system = new Envelope();
    system.reset(picks.length);
    IntStream.range(0, picks.length).forEach(k -> system.reach(k, 0));
    system.allocate();
    for (int k = 0; k < picks.length; k++) {
      for (int l = 0; l <= k; l++) {
        system.add(k, l, Vectors.dot(picks[k], moves[l]));
      }
      double variance = Checks.positive("The variance of view " + (k + 1), system.diagonal(k));
      system.regularise(k, variance * Math.max(LEAST_DOUBT, 1 / live.get(k).confidence() - 1));
      surprise[k] = live.get(k).expected() - Vectors.dot(picks[k], expected);
    }
    system.factor();
    system.solve(surprise);
    Vectors.addCombination(expected, expected.length, surprise, moves, moves.length);
    return expected;
  }
}
