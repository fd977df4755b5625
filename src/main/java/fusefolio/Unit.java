package fusefolio;

/** How returns are written: a gain of one percent is 0.01 as a fraction and 1 in percent. */
public enum Unit {
  FRACTION,
  PERCENT
}
