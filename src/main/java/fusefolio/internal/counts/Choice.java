package fusefolio.internal.counts;

/** What a branch has decided about one holding or trade. */
enum Choice {
  OPEN,
  ZERO,
  /** It counts, whatever its size. */
  COUNTED,
  /** It counts, and has at least the least size on this side. */
  UP,
  DOWN;

  boolean counts() {
    return this != OPEN && this != ZERO;
  }
}
