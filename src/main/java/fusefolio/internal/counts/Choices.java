package fusefolio.internal.counts;

import java.util.List;

/** A choice for each rule and asset. It is immutable, and shares what it does not change. */
final class Choices {
  private static final List<Choice> BY_CODE = List.of(Choice.values());

  /** One more choice. */
  record Step(int rule, int asset, Choice choice) {}

  private final byte[][] codes;

  private Choices(byte[][] codes) {
    this.codes = codes;
  }

  static Choices open(int cardinalities, int assets) {
    return new Choices(new byte[cardinalities][assets]);
  }

  Choice of(int rule, int asset) {
    return BY_CODE.get(codes[rule][asset]);
  }

  boolean isOpen(int rule, int asset) {
    return of(rule, asset) == Choice.OPEN;
  }

  int counted(int rule) {
    int count = 0;
    for (byte code : codes[rule]) {
      count += BY_CODE.get(code).counts() ? 1 : 0;
    }
    return count;
  }

  Choices with(List<Step> steps) {
    byte[][] changed = codes.clone();
    for (Step step : steps) {
      if (changed[step.rule] == codes[step.rule]) {
        changed[step.rule] = codes[step.rule].clone();
      }
      changed[step.rule][step.asset] = (byte) BY_CODE.indexOf(step.choice);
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
