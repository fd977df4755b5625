package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns of a table hold the values, and whose they are.
 *
 * @param columns the columns of values
 * @param assets the asset of each; empty for a long table
 * @param assetColumn the column that names each row's asset in a long table, or −1
 * @param ignored the columns that have no number in the sample, and must have none later
 * @param field the heading of the field that was used, or empty for a wide table
 */
record Layout(
    String description,
    int[] columns,
    List<String> assets,
    int assetColumn,
    int[] ignored,
    String field,
    Kind kind) {

  static Layout of(String source, Section section, Header header, Hints hints) {
    return new Finder(source, section, header, hints).find();
  }

  private record Finder(String source, Section section, Header header, Hints hints) {
    Layout find() {
      int[] others =
          IntStream.range(0, header.names().size())
              .filter(c -> c != section.key() && !isRowNumbers(c))
              .toArray();
      if (!header.fields().isEmpty()) {
        return ofAssetsAndFields(others);
      }
      int assetColumn = assetColumn(others);
      int[] values =
          Arrays.stream(others)
              .filter(
                  c -> c != assetColumn && !isText(c) && !(header.name(c).isEmpty() && isEmpty(c)))
              .toArray();
      if (values.length == 0) {
        throw Checks.invalid(
            "%s has no column of numbers beside its dates. Its headings are %s.",
            source, Text.list(header.names()));
      }
      if (assetColumn >= 0) {
        int column = choose(values, header::name);
        return new Layout(
            "long, with the assets in " + Text.quote(header.name(assetColumn)),
            new int[] {column},
            List.of(),
            assetColumn,
            new int[0],
            header.name(column),
            kindOf(header.name(column)));
      }
      if (isOneAsset(values)) {
        int column = choose(values, header::name);
        return new Layout(
            "one asset, named after its file",
            new int[] {column},
            List.of(Sources.stem(source)),
            -1,
            new int[0],
            header.name(column),
            kindOf(header.name(column)));
      }
      return wide(
          values, Arrays.stream(others).filter(c -> Arrays.binarySearch(values, c) < 0).toArray());
    }

    private Layout wide(int[] values, int[] ignored) {
      for (int c : values) {
        if (header.name(c).isEmpty()) {
          throw Checks.invalid(
              "%s: column %d has values and no name in the header. Name it or remove it.",
              source, c + 1);
        }
      }
      String description =
          header.present() ? "wide, with a column for each asset" : "wide, without a header";
      return new Layout(
          description,
          values,
          Arrays.stream(values).mapToObj(header::name).toList(),
          -1,
          ignored,
          "",
          Kind.UNKNOWN);
    }

    private Layout ofAssetsAndFields(int[] others) {
      String field = header.fields().get(choose(others, header.fields()::get));
      int[] columns =
          Arrays.stream(others)
              .filter(c -> header.fields().get(c).equalsIgnoreCase(field))
              .toArray();
      List<String> assets = Arrays.stream(columns).mapToObj(header::name).toList();
      List<String> without =
          Arrays.stream(others)
              .mapToObj(header::name)
              .distinct()
              .filter(Predicate.not(Set.copyOf(assets)::contains))
              .toList();
      if (!without.isEmpty()) {
        throw Checks.invalid(
            "%s has no %s for %s. Choose a field that all assets have, with %s.",
            source, Text.quote(field), Text.list(without), Hints.Key.COLUMN.option());
      }
      return new Layout(
          "a column for each asset and field",
          columns,
          assets,
          -1,
          new int[0],
          field,
          kindOf(field));
    }

    private Stream<String> cells(int column) {
      return section.sample().stream().map(line -> line.text(column));
    }

    private boolean isEmpty(int column) {
      return cells(column).allMatch(String::isEmpty);
    }

    /** Tells whether a column has words and no number. */
    private boolean isText(int column) {
      return section.sample().stream().noneMatch(line -> line.hasNumber(column))
          && section.sample().stream().anyMatch(line -> !line.hasValue(column));
    }

    /**
     * Tells whether a column is a program's row numbers, or the year, month or day of each date.
     */
    private boolean isRowNumbers(int column) {
      String name = header.name(column);
      boolean named =
          Words.isLabel(name)
              || Words.fold(name).matches("year|month|week|weekday|quarter|day|no|nr")
              || name.equals("#");
      return named
          && cells(column).allMatch(cell -> cell.matches("\\d{1,9}"))
          && (column < section.key() || (name.length() > 3 && !Words.isLabel(name)));
    }

    private int assetColumn(int[] others) {
      String given = hints.get(Hints.Key.ASSET_COLUMN);
      if (given != null) {
        return named(given, others, header::name);
      }
      int size = section.sample().size();
      boolean datesRepeat = 4 * cells(section.key()).distinct().count() <= 3L * size;
      IntPredicate repeats = c -> cells(c).distinct().count() < size || size == 1;
      IntPredicate isName = c -> cells(c).allMatch(cell -> cell.matches("\\p{L}")) || isText(c);
      IntPredicate isCode =
          c ->
              cells(c).allMatch(cell -> cell.matches("\\w+"))
                  && (datesRepeat || cells(c).distinct().count() * 3 <= size);
      OptionalInt byHeading =
          Arrays.stream(others)
              .filter(
                  c -> Words.assetRank(header.name(c)) >= 0 && (isName.test(c) || isCode.test(c)))
              .boxed()
              .min(Comparator.comparingInt(c -> Words.assetRank(header.name(c))))
              .stream()
              .mapToInt(Integer::intValue)
              .findFirst();
      if (byHeading.isPresent() && section.key() >= 0) {
        return byHeading.getAsInt();
      }
      boolean oneValue =
          others.length == 2
              || Header.mostlyFields(
                  Arrays.stream(others).filter(c -> !isText(c)).mapToObj(header::name).toList());
      return Arrays.stream(others)
          .filter(
              c ->
                  section.dated()
                      && isName.test(c)
                      && !cells(c).allMatch(Words::isUnit)
                      && (datesRepeat
                          || (oneValue
                              && repeats.test(c)
                              && cells(c).distinct().count() * 20 <= size + 19)))
          .findFirst()
          .orElse(-1);
    }

    /**
     * Tickers such as LOW and OPEN look like fields, so one asset needs a closing price, a return
     * or a choice too.
     */
    private boolean isOneAsset(int[] values) {
      List<String> names = Arrays.stream(values).mapToObj(header::name).toList();
      List<Words.Field> fields = names.stream().map(Words::field).filter(Objects::nonNull).toList();
      boolean hasClose = fields.stream().anyMatch(field -> field != Words.Field.OTHER);
      return hints.get(Hints.Key.COLUMN) != null
          || (hasClose && Header.mostlyFields(names))
          || (hasClose && fields.size() >= 4)
          || (fields.size() >= 3 && Header.mostlyFields(names));
    }

    /**
     * Returns the column of values: the one asked for, the only one, or the best of the known
     * fields.
     */
    private int choose(int[] candidates, IntFunction<String> heading) {
      String given = hints.get(Hints.Key.COLUMN);
      if (given != null) {
        return named(given, candidates, heading);
      }
      List<Words.Field> order =
          hints.kind() == Kind.RETURNS
              ? List.of(
                  Words.Field.RETURN,
                  Words.Field.VALUE,
                  Words.Field.ADJUSTED,
                  Words.Field.CLOSE,
                  Words.Field.PRICE)
              : List.of(
                  Words.Field.ADJUSTED,
                  Words.Field.CLOSE,
                  Words.Field.PRICE,
                  Words.Field.VALUE,
                  Words.Field.RETURN);
      for (Words.Field field : order) {
        int[] matching =
            Arrays.stream(candidates).filter(c -> Words.field(heading.apply(c)) == field).toArray();
        if (Arrays.stream(matching).mapToObj(c -> Words.fold(heading.apply(c))).distinct().count()
            > 1) {
          break;
        }
        if (matching.length > 0) {
          return matching[0];
        }
      }
      List<String> names = Arrays.stream(candidates).mapToObj(heading).distinct().toList();
      if (names.size() == 1) {
        return candidates[0];
      }
      throw Checks.invalid(
          "%s has several columns that could hold the values: %s. Choose one with %s.",
          source, Text.list(names), Hints.Key.COLUMN.option());
    }

    private int named(String name, int[] candidates, IntFunction<String> heading) {
      return Arrays.stream(candidates)
          .filter(c -> heading.apply(c).equalsIgnoreCase(name.strip()))
          .findFirst()
          .orElseThrow(
              () ->
                  Checks.invalid(
                      "%s has no column %s. It has %s.",
                      source,
                      Text.quote(name),
                      Text.list(Arrays.stream(candidates).mapToObj(heading).distinct().toList())));
    }

    private static Kind kindOf(String heading) {
      Words.Field field = Words.field(heading);
      return field == Words.Field.RETURN
          ? Kind.RETURNS
          : field != null && field.compareTo(Words.Field.PRICE) <= 0 ? Kind.PRICES : Kind.UNKNOWN;
    }
  }
}
