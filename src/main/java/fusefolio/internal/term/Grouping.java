package fusefolio.internal.term;

import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.NameIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which assets are in which groups, such as sectors. */
public sealed interface Grouping {
  /** Returns every group that it ever has. */
  List<String> names();

  /**
   * Returns the places of each group's assets as of a close.
   *
   * @param needed the assets that the table must know by then
   */
  Map<String, int[]> on(List<String> assets, boolean[] needed, @Nullable LocalDate close);

  List<DatedTable> inputs();

  /** The same groups on every date. */
  record Fixed(Map<String, List<String>> members) implements Grouping {
    @Override
    public List<String> names() {
      return List.copyOf(members.keySet());
    }

    @Override
    public Map<String, int[]> on(List<String> assets, boolean[] needed, @Nullable LocalDate close) {
      NameIndex index = NameIndex.of(assets);
      Map<String, int[]> groups = new LinkedHashMap<>();
      members.forEach((name, own) -> groups.put(name, index.positions(own, () -> "A group")));
      return groups;
    }

    @Override
    public List<DatedTable> inputs() {
      return List.of();
    }
  }

  /** Groups by date. */
  record Dated(DatedTable table) implements Grouping {
    @Override
    public List<String> names() {
      return table.texts;
    }

    @Override
    public Map<String, int[]> on(List<String> assets, boolean[] needed, @Nullable LocalDate close) {
      LocalDate day = table.covering(close);
      table.require(
          assets, i -> needed[i] && table.latest(table.names.find(assets.get(i)), day) < 0, day);
      Map<String, IntArrayList> places = new LinkedHashMap<>();
      for (int field = 0; field < table.fields.size(); field++) {
        double[] codes = table.on(assets, day, field);
        for (int i = 0; i < codes.length; i++) {
          if (!Double.isNaN(codes[i])) {
            places
                .computeIfAbsent(table.texts.get((int) codes[i]), name -> new IntArrayList())
                .add(i);
          }
        }
      }
      Map<String, int[]> groups = new LinkedHashMap<>();
      places.forEach((name, own) -> groups.put(name, own.intStream().distinct().toArray()));
      return groups;
    }

    @Override
    public List<DatedTable> inputs() {
      return List.of(table);
    }
  }
}
