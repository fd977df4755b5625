package fusefolio;

/** A file, a table or an argument cannot be used as it is. */
public final class InvalidInputException extends FusefolioException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the value, its place and the way out. */
  public InvalidInputException(String message) {
    super(message);
  }
}
