package fusefolio.internal.mandate;

import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a plan is for.
 *
 * @param value γ of a utility, or the yearly volatility that is aimed at
 * @param tracked the weights that risk is measured against
 * @param index the name of the index that risk is measured against
 * @param decay what is left of a forecast after each step ahead
 */
public record Objective(
    Kind kind,
    double value,
    @Nullable BenchmarkWeights tracked,
    @Nullable String index,
    double decay) {
  public static final Objective NONE = new Objective(Kind.NONE, 0, null, null, 1);

  /** The steps that set it. {@code DECISION} is the least risk that a decision gets by default. */
  public enum Kind {
    NONE,
    PAPER,
    DECISION,
    RISK,
    UTILITY,
    SHARPE,
    VOLATILITY
  }

  public Objective as(Kind other, double otherValue) {
    return new Objective(other, otherValue, tracked, index, decay);
  }

  /** Returns the weights that are tracked, by name. */
  public @Nullable Map<String, Double> benchmark() {
    return tracked == null ? null : tracked.fractions();
  }

  public Objective tracking(BenchmarkWeights weights) {
    return new Objective(kind, value, weights, null, decay);
  }

  public Objective trackingIndex(String name) {
    return new Objective(kind, value, null, name, decay);
  }

  public Objective withDecay(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw Checks.invalid(
          "forecastDecay is %s; give the share that is left after each period, from 0 to 1.",
          share);
    }
    return new Objective(kind, value, tracked, index, share);
  }

  public boolean tracks() {
    return tracked != null || index != null;
  }

  /** Tells whether this is for the model in weights, and not the paper's in money. */
  public boolean inWeights() {
    return kind != Kind.PAPER && (kind != Kind.NONE || tracks());
  }

  /** Tells whether expected return is part of the objective. */
  public boolean seeksReturn() {
    return kind == Kind.UTILITY || kind == Kind.SHARPE || kind == Kind.VOLATILITY;
  }

  public String describe() {
    String risk = tracks() ? "tracking error" : "volatility";
    String aim =
        switch (kind) {
          case NONE, PAPER, DECISION, RISK -> "the least " + risk;
          case UTILITY -> "the most utility at a risk aversion of " + Text.number(value);
          case SHARPE -> tracks() ? "the best information ratio" : "the best Sharpe ratio";
          case VOLATILITY -> "the most return at a " + risk + " of " + Text.percent(value);
        };
    String against =
        index != null
            ? ", against the index " + index
            : tracked != null ? ", against your benchmark's weights" : "";
    return inWeights() ? "in weights: " + aim + against : "the paper's, in money";
  }
}
