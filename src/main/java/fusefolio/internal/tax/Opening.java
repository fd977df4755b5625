package fusefolio.internal.tax;

/**
 * What the user says of one tax year beside its trades.
 *
 * @param gains those that were realised before, or elsewhere
 * @param carried the losses from earlier years, as positive amounts
 */
public record Opening(ByTerm gains, ByTerm carried) {
  public static final Opening NONE = new Opening(ByTerm.ZERO, ByTerm.ZERO);
}
