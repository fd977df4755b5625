package fusefolio;

/** The objective falls without end, so there is no optimum. */
public final class UnboundedException extends FusefolioException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the variables that run away. */
  public UnboundedException(String message) {
    super(message);
  }
}
