package fusefolio.internal.file.layout;

/** The headings of a {@link Sheet}'s notes that later stages look for. */
public final class Notes {
  public static final String COLUMN = "Column used";
  public static final String LEFT_OUT = "Columns left out";
  public static final String LOGARITHMS = "Log returns";

  /** Something that the reader had to guess, as a sentence for a caution. */
  public static final String DOUBT = "Doubt";

  private Notes() {}
}
