package fusefolio.internal.mandate;

/**
 * τ1 and τ2, in money.
 *
 * @param usual whether they are the defaults, which the user has not asked for
 */
public record Penalties(double holding, double trading, boolean usual) {
  static final Penalties NONE = new Penalties(0, 0);

  public Penalties(double holding, double trading) {
    this(holding, trading, false);
  }

  public Penalties times(double factor) {
    return new Penalties(holding * factor, trading * factor, usual);
  }
}
