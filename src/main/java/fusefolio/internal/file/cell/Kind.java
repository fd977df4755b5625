package fusefolio.internal.file.cell;

/** What the numbers of a source are. */
public enum Kind {
  PRICES,
  RETURNS,
  UNKNOWN
}
