package fusefolio.internal.series;

import fusefolio.Frequency;

/** The default window and period of a frequency, in rows. */
public record Cadence(int window, int period) {
  public static Cadence of(Frequency frequency) {
    return switch (frequency) {
      case DAILY -> new Cadence(252, 63);
      case WEEKLY -> new Cadence(104, 13);
      case MONTHLY, UNDATED -> new Cadence(120, 12);
      case QUARTERLY -> new Cadence(40, 4);
      case YEARLY -> new Cadence(20, 1);
    };
  }
}
