package fusefolio.internal.plan;

import org.jspecify.annotations.Nullable;

/**
 * What the investor asks for. Null stands for the default.
 *
 * @param targetWealth by default the naive portfolio's final wealth
 */
public record Terms(
    double initialWealth, @Nullable Double targetWealth, @Nullable Penalties penalties) {
  public static final Terms DEFAULT = new Terms(1, null, null);

  /** τ1 and τ2. */
  public record Penalties(double holding, double trading) {}
}
