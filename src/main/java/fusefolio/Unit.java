package fusefolio;

/** How returns are written: a gain of one percent is 0.01 as a fraction and 1 in percent. */
public enum Unit {
  /** A gain of one percent is 0.01. */
  FRACTION,
  /** A gain of one percent is 1. */
  PERCENT
}
