package fusefolio;

import java.util.Locale;

/** How far apart the rows of data are. */
public enum Frequency {
  DAILY,
  WEEKLY,
  MONTHLY,
  QUARTERLY,
  YEARLY,

  /** The rows have labels and no dates, or there is only one. */
  UNDATED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
