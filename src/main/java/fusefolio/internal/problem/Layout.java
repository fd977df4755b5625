package fusefolio.internal.problem;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a model's variables form chains, as its builder tells the solver. The loss is in blocks of
 * one width, and variable {@code i} of each block belongs to chain {@code i}. An edge leads into a
 * variable from the one before it in its chain, and has that variable's number. Every difference is
 * an edge's change.
 *
 * @param edges the edge that each row is about, or {@link #NONE}
 */
public record Layout(Kind[] kinds, int[] edges) {
  public static final int NONE = -1;

  /** What a row is. */
  public enum Kind {
    /** A sum over variables and their magnitudes, which couples the chains. */
    COUPLING,
    /** It forbids an edge's fall, or any change. */
    BAN,
    /** It defines two variables after the blocks as an edge's rise and its fall. */
    SPLIT,
    /** A cap on a sum of rises plus falls. */
    MOVEMENT
  }

  /** Returns the layout of so many rows that all couple. */
  public static Layout coupling(int rows) {
    Layout layout = new Layout(new Kind[rows], new int[rows]);
    Arrays.fill(layout.kinds, Kind.COUPLING);
    Arrays.fill(layout.edges, NONE);
    return layout;
  }

  /** Returns the layout of some rows, with each variable at another place. */
  Layout select(int[] rows, int[] place) {
    Layout part = new Layout(new Kind[rows.length], new int[rows.length]);
    for (int k = 0; k < rows.length; k++) {
      part.kinds[k] = kinds[rows[k]];
      part.edges[k] = edges[rows[k]] == NONE ? NONE : place[edges[rows[k]]];
    }
    return part;
  }

  /** Writes rows together with their layout, so that the two cannot disagree. */
  public static final class Builder implements RowWriter {
    private final Rows.Builder rows;
    private final int width;
    private final List<Kind> kinds = new ArrayList<>();
    private final IntArrayList edges = new IntArrayList();
    private boolean moves;

    /** Takes the width of a block, and the number of entries to expect. */
    public Builder(int width, int capacity) {
      this.width = width;
      rows = new Rows.Builder(capacity);
    }

    /** Adds all the rows of a model. */
    public void addAll(Rows others, Layout layout) {
      rows.addRows(others);
      kinds.addAll(Arrays.asList(layout.kinds));
      edges.addElements(edges.size(), layout.edges);
    }

    @Override
    public void add(int variable, double coefficient) {
      rows.add(variable, coefficient);
    }

    @Override
    public void addAbsolute(int variable, double coefficient) {
      rows.addAbsolute(variable, coefficient);
    }

    /** Adds the rise and the fall of a {@link #split}. The row may hold nothing else. */
    public void addMovement(int rise, double coefficient) {
      rows.add(rise, coefficient);
      rows.add(rise + 1, coefficient);
      moves |= coefficient != 0;
    }

    /** Ends a row of what was added. */
    public void endRow(double low, double high) {
      end(moves ? Kind.MOVEMENT : Kind.COUPLING, NONE, low, high);
      moves = false;
    }

    /** Writes a row that bounds an edge's change. */
    public void boundChange(int edge, double low, double high) {
      addChange(edge);
      boolean bans = low == 0 && (high == 0 || high == Double.POSITIVE_INFINITY);
      end(bans ? Kind.BAN : Kind.COUPLING, edge, low, high);
    }

    /**
     * Writes a row that makes a variable an edge's rise, and the next one its fall. Both must be
     * bounded by zero alone, and the edge must have no difference.
     */
    public void split(int edge, int rise) {
      addChange(edge);
      rows.add(rise, -1);
      rows.add(rise + 1, 1);
      end(Kind.SPLIT, edge, 0, 0);
    }

    private void addChange(int edge) {
      rows.add(edge - width, -1);
      rows.add(edge, 1);
    }

    private void end(Kind kind, int edge, double low, double high) {
      rows.endRow(low, high);
      kinds.add(kind);
      edges.add(edge);
    }

    public Rows rows(int variables) {
      return rows.build(variables);
    }

    public Layout layout() {
      return new Layout(kinds.toArray(new Kind[0]), edges.toIntArray());
    }
  }
}
