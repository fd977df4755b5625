package fusefolio.internal.mandate;

/** τ1 and τ2. */
public record Penalties(double holding, double trading) {
  public static final Penalties NONE = new Penalties(0, 0);

  public Penalties times(double factor) {
    return new Penalties(factor * holding, factor * trading);
  }
}
