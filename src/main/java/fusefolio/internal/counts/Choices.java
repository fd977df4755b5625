package fusefolio.internal.counts;

import java.util.List;

/** A choice for each tally and asset. It is immutable, and shares what it does not change. */
final class Choices {
  private static final List<Choice> BY_CODE = List.of(Choice.values());

  /** One more choice. */
  record Step(int tally, int asset, Choice choice) {}

  private final byte[][] codes;

  private Choices(byte[][] codes) {
    this.codes = codes;
  }

  static Choices open(int tallies, int assets) {
    return new Choices(new byte[tallies][assets]);
  }

  Choice of(int tally, int asset) {
    return BY_CODE.get(codes[tally][asset]);
  }

  boolean isOpen(int tally, int asset) {
    return of(tally, asset) == Choice.OPEN;
  }

  int counted(int tally) {
    int count = 0;
    for (byte code : codes[tally]) {
      count += BY_CODE.get(code).counts() ? 1 : 0;
    }
    return count;
  }

  Choices with(List<Step> steps) {
    byte[][] changed = codes.clone();
    for (Step step : steps) {
      if (changed[step.tally] == codes[step.tally]) {
        changed[step.tally] = codes[step.tally].clone();
      }
      changed[step.tally][step.asset] = (byte) BY_CODE.indexOf(step.choice);
    }
    return new Choices(changed);
  }

  /** Returns a hash that two different sets of choices all but never share. */
  long fingerprint() {
    long hash = 0;
    for (byte[] row : codes) {
      for (byte code : row) {
        hash = Long.rotateLeft((hash + code + 1) * 0x9E3779B97F4A7C15L, 29);
      }
    }
    return hash;
  }
}
