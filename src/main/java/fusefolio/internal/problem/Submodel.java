package fusefolio.internal.problem;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A model on some of its variables, with the others at zero. Rows and differences that lose all
 * their entries are left out.
 */
public final class Submodel {
  private final Model whole;
  private final int[] variables;
  private final int[] rows;
  private final int[] differences;
  private final Model model;

  /** Takes rising variables, and the loss on them alone. */
  public Submodel(Model whole, int[] variables, Loss loss) {
    this.whole = whole;
    this.variables = variables;
    int[] place = new int[whole.size()];
    Arrays.fill(place, -1);
    for (int k = 0; k < variables.length; k++) {
      place[variables[k]] = k;
    }
    Sparse linear = whole.rows().linear().selectColumns(place, variables.length);
    Sparse absolute = whole.rows().absolute().selectColumns(place, variables.length);
    Sparse changes = whole.differences().selectColumns(place, variables.length);
    rows =
        IntStream.range(0, linear.rows())
            .filter(r -> linear.length(r) + absolute.length(r) > 0)
            .toArray();
    differences = IntStream.range(0, changes.rows()).filter(e -> changes.length(e) > 0).toArray();
    Layout layout = whole.layout();
    model =
        new Model(
            loss,
            Vectors.select(whole.weight(), variables),
            Vectors.select(whole.lower(), variables),
            Vectors.select(whole.upper(), variables),
            changes.select(differences),
            Vectors.select(whole.differenceWeight(), differences),
            new Rows(
                linear.select(rows),
                absolute.select(rows),
                Vectors.select(whole.rows().lower(), rows),
                Vectors.select(whole.rows().upper(), rows)),
            layout == null ? null : layout.select(rows, place),
            whole.risks().stream().map(risk -> risk.moved(place)).toList());
  }

  public Model model() {
    return model;
  }

  /** Tells whether zero is outside the limits of a row that was left out. */
  public boolean breaksALostRow() {
    Rows all = whole.rows();
    return IntStream.range(0, all.count())
        .anyMatch(
            r -> (all.lower()[r] > 0 || all.upper()[r] < 0) && Arrays.binarySearch(rows, r) < 0);
  }

  /** Takes a point of the whole model, whose multipliers may end before its last rows. */
  public Candidate narrowed(Candidate point) {
    return new Candidate(
            Vectors.select(point.values(), variables),
            Vectors.select(Arrays.copyOf(point.rowMultipliers(), whole.rows().count()), rows),
            Vectors.select(point.differenceMultipliers(), differences))
        .with(point.planes());
  }

  /** Returns a point of the whole model, with the multipliers of so many of its first rows. */
  public Candidate widened(Candidate point, int rowCount) {
    return new Candidate(
            spread(point.values(), variables, whole.size()),
            Arrays.copyOf(spread(point.rowMultipliers(), rows, whole.rows().count()), rowCount),
            spread(point.differenceMultipliers(), differences, whole.differences().rows()))
        .with(point.planes());
  }

  private static double[] spread(double[] values, int[] places, int size) {
    double[] all = new double[size];
    for (int k = 0; k < places.length; k++) {
      all[places[k]] = values[k];
    }
    return all;
  }
}
