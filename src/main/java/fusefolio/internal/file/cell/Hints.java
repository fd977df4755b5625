package fusefolio.internal.file.cell;

import fusefolio.Unit;
import fusefolio.internal.support.Advice;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the user has settled about a source. It is immutable. */
public record Hints(Kind kind, Map<Key, String> values) {
  public static final Hints NONE = new Hints(Kind.UNKNOWN, Map.of());

  /** The options, each with its name in Java and on the command line. */
  public enum Key {
    UNIT("Unit.PERCENT or Unit.FRACTION", "--percent or --fraction"),
    SECTION("ReadOptions.section", "--section"),
    COLUMN("ReadOptions.column", "--column"),
    ASSET_COLUMN("ReadOptions.assetColumn", "--asset-column"),
    DATE_ORDER("ReadOptions.dayFirst, monthFirst or yearFirst", "--date-order"),
    DECIMAL_MARK("ReadOptions.decimalMark", "--decimal-mark"),
    ENCODING("ReadOptions.encoding", "--encoding"),
    WIDE("ReadOptions.wide", "--wide"),
    LOG_RETURNS("ReadOptions.logReturns", "--log-returns"),
    TRUSTED("ReadOptions.trusted", "--trusted"),
    ASSET("ReadOptions.asset", "--shares-asset");

    private final String java;
    private final String flag;

    Key(String java, String flag) {
      this.java = java;
      this.flag = flag;
    }

    /** Names the option for a message. */
    public String option() {
      return Advice.either(java, flag);
    }
  }

  public Hints with(Key key, String value) {
    Map<Key, String> more = new HashMap<>(values);
    more.put(key, value);
    return new Hints(kind, Map.copyOf(more));
  }

  public Hints without(Key key) {
    Map<Key, String> fewer = new HashMap<>(values);
    fewer.remove(key);
    return new Hints(kind, Map.copyOf(fewer));
  }

  public Hints as(Kind wanted) {
    return new Hints(wanted, values);
  }

  public @Nullable String get(Key key) {
    return values.get(key);
  }

  public boolean has(Key key) {
    return values.containsKey(key);
  }

  public boolean says(Unit unit) {
    return unit.name().equals(get(Key.UNIT));
  }
}
