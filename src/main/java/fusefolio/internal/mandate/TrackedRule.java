package fusefolio.internal.mandate;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.estimate.WeightRule;
import fusefolio.internal.linalg.Symmetric;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * A rule that a plan tracks. It remembers its weights for as long as a date's covariance is in use.
 */
public final class TrackedRule {
  private final WeightRule rule;
  private final Map<Symmetric, Chosen> known = Collections.synchronizedMap(new WeakHashMap<>());

  /** The rule's weights when those assets can be held. */
  private record Chosen(boolean[] available, double[] weights) {}

  public TrackedRule(WeightRule rule) {
    this.rule = rule;
  }

  public String name() {
    return rule.name();
  }

  /** Takes the assets without cash. The result is shared. */
  public double[] weights(List<String> assets, Moments moments) {
    Chosen chosen = known.get(moments.covariance());
    if (chosen == null || !Arrays.equals(chosen.available(), moments.available())) {
      chosen = new Chosen(moments.available(), rule.weights().apply(assets, moments));
      known.put(moments.covariance(), chosen);
    }
    return chosen.weights();
  }
}
