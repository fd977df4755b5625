package fusefolio;

import java.util.Locale;

/** How far apart the rows of data are. */
public enum Frequency {
  /** Up to 4 days, usually: trading days, or every day. */
  DAILY,
  /** 5 to 19 days. */
  WEEKLY,
  /** 20 to 60 days. */
  MONTHLY,
  /** 61 to 240 days. */
  QUARTERLY,
  /** Over 240 days. */
  YEARLY,

  /** The rows have labels and no dates, or there is only one. */
  UNDATED;

  /** Returns the name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
