package fusefolio;

/** The solver stopped before it had an answer. The last iterate is withheld. */
public final class NotConvergedException extends FusefolioException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that gives the residuals that were reached. */
  public NotConvergedException(String message) {
    super(message);
  }
}
