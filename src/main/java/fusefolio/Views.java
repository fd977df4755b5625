package fusefolio;

import fusefolio.internal.estimate.BlackLitterman;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.Map;

/**
 * The market's weights and your own views, for {@link Mean#blackLitterman}. Returns are fractions a
 * year. It is immutable.
 *
 * <pre>{@code
 * Views.around(marketValues).expect("AAPL", 0.10, 0.5).outperforms("KO", "PEP", 0.02, 0.8)
 * }</pre>
 */
public final class Views {
  private static final double USUAL_RISK_AVERSION = 2.5;

  final BlackLitterman model;

  private Views(BlackLitterman model) {
    this.model = model;
  }

  /** Starts from a weight or a market value for every asset, by name, with no view yet. */
  public static Views around(Map<String, ? extends Number> market) {
    Map<String, Double> weights = Checks.finiteByName("The market's weight", market);
    weights.forEach(
        (name, weight) -> Checks.notNegative("The market's weight of " + Text.quote(name), weight));
    return new Views(new BlackLitterman(weights, USUAL_RISK_AVERSION, null, List.of()));
  }

  /** Sets the risk aversion at which the market's weights are optimal (default 2.5). */
  public Views riskAversion(double delta) {
    return new Views(
        new BlackLitterman(
            model.market(),
            Checks.positive("The market's risk aversion", delta),
            model.riskFree(),
            model.views()));
  }

  /**
   * Sets the yearly rate that the market's implied returns lie above (by default that of cash, or
   * 0).
   */
  public Views riskFree(double yearly) {
    return new Views(
        new BlackLitterman(
            model.market(), model.riskAversion(), Checks.rate("riskFree", yearly), model.views()));
  }

  /**
   * Expects a yearly return of an asset.
   *
   * @param confidence above 0 and up to 1; at 0.5 a single view meets the market half way
   */
  public Views expect(String asset, double yearly, double confidence) {
    return expect(Map.of(asset, 1), yearly, confidence);
  }

  /** Expects a yearly return of some positions together, such as 0.5 in each of two assets. */
  public Views expect(Map<String, ? extends Number> positions, double yearly, double confidence) {
    if (!(confidence > 0 && confidence <= 1)) {
      throw Checks.invalid("The confidence is %s; give a number above 0 and up to 1.", confidence);
    }
    return new Views(
        model.with(
            new BlackLitterman.View(
                Checks.finiteByName("A view's position", positions),
                Checks.rate("A view's return", yearly),
                confidence)));
  }

  /** Expects one asset to earn so much more than another in a year. */
  public Views outperforms(String winner, String loser, double yearly, double confidence) {
    if (Text.key(winner).equals(Text.key(loser))) {
      throw Checks.invalid("%s cannot outperform itself. Name two assets.", Text.quote(winner));
    }
    return expect(Map.of(winner, 1, loser, -1), yearly, confidence);
  }

  /** Returns the name of the estimator that these views make. */
  @Override
  public String toString() {
    return model.estimator().name();
  }
}
