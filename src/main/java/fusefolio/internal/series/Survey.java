package fusefolio.internal.series;

import fusefolio.Caution;
import fusefolio.Frequency;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Returns with what scans of them have found. The data never change, so every model that is made
 * from them shares the findings. It is safe for threads.
 */
public final class Survey {
  /** The most spans of rows whose cautions are kept. */
  private static final int MOST_SPANS = 64;

  private final Panel returns;
  private final Map<Long, List<Caution>> cautions = new ConcurrentHashMap<>();
  private volatile @Nullable Listings listings;
  private volatile @Nullable Clock clock;

  public Survey(Panel returns) {
    this.returns = returns;
  }

  public Panel returns() {
    return returns;
  }

  /** Returns the calendar of the rows, which must be dated. */
  public Clock clock() {
    Clock known = clock;
    if (known == null) {
      known = new Clock(returns.dates());
      clock = known;
    }
    return known;
  }

  public Frequency frequency() {
    return returns.dates().size() < 2 ? Frequency.UNDATED : clock().frequency();
  }

  public Listings listings() {
    Listings known = listings;
    if (known == null) {
      known = Listings.of(returns);
      listings = known;
    }
    return known;
  }

  /** Returns the cautions on the rows from one up to but without another. */
  public List<Caution> cautions(int from, int to) {
    long span = (long) from << Integer.SIZE | to;
    List<Caution> known = cautions.get(span);
    if (known == null) {
      known = List.copyOf(DataCautions.of(returns.slice(from, to)));
      if (cautions.size() >= MOST_SPANS) {
        cautions.clear();
      }
      cautions.put(span, known);
    }
    return known;
  }
}
