package fusefolio.internal.file;

/** What the numbers of a source are. */
public enum Kind {
  PRICES,
  RETURNS,
  UNKNOWN
}
