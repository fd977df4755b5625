package fusefolio.internal.problem;

/** Takes the entries of one row. */
public interface RowWriter {
  void add(int variable, double coefficient);

  /** Adds a coefficient on a variable's magnitude. */
  void addAbsolute(int variable, double coefficient);
}
