package fusefolio.internal.problem;

import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.risk.Plane;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A point with its multipliers, as a solver proposes it.
 *
 * @param rowMultipliers {@code y} in {@code 0 ∈ ∇f + Aᵀy + Dᵀz + ∂|u|}
 * @param differenceMultipliers {@code z}
 * @param witness the evidence for it, or null if it is its own
 * @param planes the multipliers of each of the model's risks
 */
public record Candidate(
    double[] values,
    double[] rowMultipliers,
    double[] differenceMultipliers,
    @Nullable Witness witness,
    List<Plane> planes) {
  public Candidate(
      double[] values,
      double[] rowMultipliers,
      double[] differenceMultipliers,
      @Nullable Witness witness) {
    this(values, rowMultipliers, differenceMultipliers, witness, List.of());
  }

  public Candidate(double[] values, double[] rowMultipliers, double[] differenceMultipliers) {
    this(values, rowMultipliers, differenceMultipliers, null);
  }

  /** Returns a point with zero multipliers, as a start. */
  public static Candidate at(Model model, double[] values) {
    return new Candidate(
        values, new double[model.rows().count()], new double[model.differences().rows()]);
  }

  /** Returns a point that was rounded from a witness. */
  public static Candidate of(double[] values, Witness witness) {
    double[] tidy = values.clone();
    for (int i = 0; i < tidy.length; i++) {
      tidy[i] += 0.0; // Turns −0.0 into 0.0.
    }
    return new Candidate(tidy, witness.rows().high(), witness.differences().high(), witness);
  }

  /** Returns the witness, or else this point as one. */
  public Witness evidence() {
    return witness != null
        ? witness
        : new Witness(
            WideVector.of(values),
            WideVector.of(rowMultipliers),
            WideVector.of(differenceMultipliers));
  }

  public Candidate with(List<Plane> others) {
    return new Candidate(values, rowMultipliers, differenceMultipliers, witness, others);
  }
}
