package fusefolio.internal.mandate;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a plan is for.
 *
 * @param value γ of a utility, or the yearly volatility or the level of the measure that is aimed
 *     at
 * @param tracked the weights that risk is measured against
 * @param index the name of the index that risk is measured against
 * @param rule the rule whose weights risk is measured against
 * @param decay what is left of a forecast after each step ahead
 */
public record Objective(
    Kind kind,
    double value,
    @Nullable TrackedWeights tracked,
    @Nullable String index,
    double decay,
    Measure measure,
    @Nullable TrackedRule rule) {
  public static final Objective NONE =
      new Objective(Kind.NONE, 0, null, null, 1, Measure.VARIANCE, null);

  /** The steps that set it. {@code DECISION} is the least risk that a decision gets by default. */
  public enum Kind {
    NONE,
    PAPER,
    DECISION,
    RISK,
    UTILITY,
    SHARPE,
    VOLATILITY,
    /** The most return at a level of the measure. */
    RETURN
  }

  public Objective as(Kind other, double otherValue) {
    return new Objective(other, otherValue, tracked, index, decay, measure, rule);
  }

  public Objective tracking(TrackedWeights weights) {
    return new Objective(kind, value, weights, null, decay, measure, null);
  }

  public Objective trackingIndex(String name) {
    return new Objective(kind, value, null, name, decay, measure, null);
  }

  public Objective withDecay(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw Checks.invalid(
          "forecastDecay is %s; give the share that is left after each period, from 0 to 1.",
          share);
    }
    return new Objective(kind, value, tracked, index, share, measure, rule);
  }

  public boolean tracks() {
    return tracksWeights() || index != null;
  }

  public boolean tracksWeights() {
    return tracked != null || rule != null;
  }

  /** Tells whether this is for the model in weights, and not the paper's in money. */
  public boolean inWeights() {
    return kind != Kind.PAPER && (kind != Kind.NONE || tracks() || !isOfVariance());
  }

  /** Tells whether expected return is part of the objective. */
  public boolean seeksReturn() {
    return kind == Kind.UTILITY
        || kind == Kind.SHARPE
        || kind == Kind.VOLATILITY
        || kind == Kind.RETURN;
  }

  public String describe() {
    String risk = nameOfRisk();
    String aim =
        switch (kind) {
          case NONE, PAPER, DECISION, RISK -> "the least " + risk;
          case UTILITY ->
              "the most utility at a risk aversion of "
                  + Text.number(value)
                  + (isOfVariance() ? "" : " to the " + measure);
          case RETURN -> "the most return at a " + measure + " of " + measure.format(value);
          case SHARPE ->
              !isOfVariance()
                  ? "the best ratio of return to " + risk
                  : tracks() ? "the best information ratio" : "the best Sharpe ratio";
          case VOLATILITY -> "the most return at a " + risk + " of " + Text.percent(value);
        };
    String against =
        index != null
            ? ", against the index " + index
            : rule != null
                ? ", against the rule " + Text.quote(rule.name())
                : tracked != null
                    ? ", against your benchmark's weights"
                        + (tracked instanceof DatedWeights dated
                            ? ", " + dated.table().describe()
                            : "")
                    : "";
    return inWeights() ? "in weights: " + aim + against : "the paper's, in money";
  }

  public Objective with(Measure other) {
    return new Objective(kind, value, tracked, index, decay, other, rule);
  }

  public boolean isOfVariance() {
    return measure.equals(Measure.VARIANCE);
  }

  /** Names what a plan lowers. */
  public String nameOfRisk() {
    return isOfVariance() && tracks() ? "tracking error" : measure.shown();
  }

  /** Turns a level of a quadratic measure into the volatility that the search over γ aims at. */
  Objective resolved(Moments first) {
    if (kind == Kind.VOLATILITY && !measure.isQuadratic()) {
      throw Checks.invalid(
          "targetVolatility is for the variance, and this model's risk is the %s. Use targetRisk.",
          measure);
    }
    if (kind != Kind.RETURN || !measure.isQuadratic()) {
      return this;
    }
    double yearly = first.volatility((isOfVariance() ? 1 : 2) * value);
    if (yearly >= 1 && first.date() != null) {
      throw Checks.invalid(
          "targetRisk is %s, and as the %s of one row that means a volatility of %s a year. For a"
              + " yearly level, use targetVolatility.",
          Text.number(value), measure, Text.percent(yearly));
    }
    return as(Kind.VOLATILITY, yearly);
  }

  public Objective tracking(TrackedRule other) {
    return new Objective(kind, value, null, null, decay, measure, other);
  }

  public Objective trackingNothing() {
    return new Objective(kind, value, null, null, decay, measure, null);
  }

  /** Tells whether another objective has the same benchmark. */
  public boolean tracksLike(Objective other) {
    return Objects.equals(tracked, other.tracked)
        && Objects.equals(index, other.index)
        && Objects.equals(
            rule == null ? null : rule.name(), other.rule == null ? null : other.rule.name());
  }
}
