package fusefolio.internal.file.holdings;

import java.util.regex.Pattern;

/** Tells the accounts whose gains are not taxed by their names. Ira and Roth are also people's. */
public final class Shelter {
  /** The heading of the note that lists such accounts. */
  public static final String NOTE = "Named as untaxed";

  private static final Pattern NAME =
      Pattern.compile(
          "(?<![A-Z])(IRA|HSA)(?![A-Za-z])|(?i:^(ira|roth|hsa)$|(roth|rollover|traditional|sep)["
              + " _-]?ira|(?<!\\d)(401 ?\\(?k|403 ?\\(?b))");

  private Shelter() {}

  public static boolean isNamedBy(String account) {
    return NAME.matcher(account).find() && !account.matches("(?i).*(?<!non-?)taxable.*");
  }
}
