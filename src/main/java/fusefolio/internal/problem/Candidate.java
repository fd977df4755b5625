package fusefolio.internal.problem;

/**
 * A point with its multipliers, as a solver proposes it.
 *
 * @param rowMultipliers {@code y} in {@code 0 ∈ ∇f + Aᵀy + Dᵀz + ∂|u|}
 * @param differenceMultipliers {@code z}
 */
public record Candidate(double[] values, double[] rowMultipliers, double[] differenceMultipliers) {

  /** Returns a point with zero multipliers, as a start. */
  public static Candidate at(Model model, double[] values) {
    return new Candidate(
        values, new double[model.rows().count()], new double[model.differences().rows()]);
  }
}
