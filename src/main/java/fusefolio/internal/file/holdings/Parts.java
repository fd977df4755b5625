package fusefolio.internal.file.holdings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Rows that add up to one amount, such as the lots of a position or the kinds of cash, among which
 * may be their own sum.
 */
final class Parts {
  /** Amounts agree to a cent, or to a hundredth of a share. */
  private static final double AGREEMENT = 0.01;

  /** One row, with what it is worth, and whether its words say that it is a sum. */
  record Part(int row, String label, double amount, double value, boolean saysSum) {}

  private final List<Part> parts = new ArrayList<>();

  private final Set<Integer> datedRows = new HashSet<>();

  void add(Part part) {
    parts.add(part);
  }

  /** A row with a date of its own is no sum, whatever the others add up to. */
  void add(Part part, boolean dated) {
    add(part);
    if (dated) {
      datedRows.add(part.row());
    }
  }

  private boolean isSum(Part part) {
    double all = parts.stream().mapToDouble(Part::amount).sum();
    return parts.size() > 1 && part.amount() != 0 && Math.abs(all - 2 * part.amount()) <= AGREEMENT;
  }

  /** Returns the row that says it is the sum of the others, and is. */
  Optional<Part> sum() {
    return parts.stream().filter(part -> part.saysSum() && isSum(part)).findFirst();
  }

  /** Returns the rows that count. */
  List<Part> counted() {
    Optional<Part> sum = sum();
    return parts.stream().filter(part -> !sum.equals(Optional.of(part))).toList();
  }

  /** Returns a row that counts, though it is the sum of several others. */
  Optional<Part> doubtful() {
    return sum().isPresent() || parts.size() < 3
        ? Optional.empty()
        : parts.stream().filter(part -> !datedRows.contains(part.row()) && isSum(part)).findFirst();
  }
}
