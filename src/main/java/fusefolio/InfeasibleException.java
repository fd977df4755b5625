package fusefolio;

/** The input is well formed, but no point meets all the constraints. */
public final class InfeasibleException extends FusefolioException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the constraints that clash. */
  public InfeasibleException(String message) {
    super(message);
  }
}
