package fusefolio.internal.attribution;

/** One line of an attribution: an asset, a group, a factor or a kind of cost. All are fractions. */
public final class Part {
  /** A mean weight under this, such as costs leave in cash, shows as zero. */
  private static final double DUST = 5e-5;

  public final String name;

  /** Whether it has a weight or an exposure, which a cost does not. */
  public final boolean isHeld;

  /** Its return, linked over time. */
  public double contribution;

  /** The part of that which is due to a group's weight. */
  public double allocation;

  /** The mean of its weight or its exposure, and of the benchmark's. */
  public double weight;

  public double benchmarkWeight;

  /** Its share of the variance of the returns that came. */
  public double risk;

  /** Its share of the variance that was planned. */
  public double plannedRisk;

  Part(String name, boolean isHeld) {
    this.name = name;
    this.isHeld = isHeld;
  }

  boolean isIdle() {
    return contribution == 0 && Math.abs(weight) + Math.abs(benchmarkWeight) < DUST;
  }
}
