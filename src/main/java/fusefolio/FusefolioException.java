package fusefolio;

/**
 * The parent of every failure that Fusefolio reports. The message names the cause and the way out
 * by itself, because notebook kernels do not show an exception's cause.
 */
public abstract class FusefolioException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  FusefolioException(String message) {
    super(message);
  }
}
