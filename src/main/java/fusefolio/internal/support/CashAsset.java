package fusefolio.internal.support;

/** The name of the cash asset, and of uninvested money among the holdings. */
public final class CashAsset {
  public static final String NAME = "Cash";

  private static final String KEY = Text.key(NAME);

  private CashAsset() {}

  public static boolean is(String name) {
    return name.length() >= KEY.length() && Text.key(name).equals(KEY);
  }
}
