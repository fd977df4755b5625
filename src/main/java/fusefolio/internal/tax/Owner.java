package fusefolio.internal.tax;

/**
 * The account of a household that a lot is in.
 *
 * @param name empty for the one that is planned for
 * @param sheltered whether it is an IRA or the like, whose sales are not taxed and whose purchases
 *     lose a washed loss for good (Rev. Rul. 2008-5)
 */
public record Owner(String name, boolean sheltered) {
  public static final Owner SELF = new Owner("", false);

  public boolean isSelf() {
    return name.isEmpty();
  }
}
