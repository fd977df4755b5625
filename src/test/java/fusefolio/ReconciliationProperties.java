package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Damages one cell of an export that states its values, and takes it through to orders. */
class ReconciliationProperties {
  private static final Prices PRICES =
      Prices.example().between("2021", "2022").select("AAPL", "KO", "XOM", "JNJ", "GE", "PG");
  private static final Portfolio MODEL = Portfolio.fromReturns(PRICES.toReturns()).planAhead(1);
  private static final List<List<String>> HEADERS =
      List.of(
          List.of("Symbol", "Quantity", "Price", "Market Value", "Cost Basis"),
          List.of("Ticker", "Shares", "Last Price", "Current Value", "Gain/Loss"),
          List.of("Symbol", "Qty", "Close", "Value", "Average Cost"));
  private static final List<UnaryOperator<String>> DAMAGES =
      List.of(
          unused -> "",
          unused -> "n/a",
          unused -> "0",
          unused -> "Total",
          unused -> "Cash",
          unused -> "KO",
          cell -> "-" + cell,
          cell -> "9" + cell,
          cell -> cell + "0",
          cell -> cell + "x",
          cell -> cell + "%",
          cell -> cell + "," + cell,
          cell -> cell.replace(".", ""),
          cell -> cell.replace('.', ','),
          cell -> cell.isEmpty() ? "7" : cell.substring(1));

  private static String money(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  /** Returns rows in one order of columns, whose last is the total. */
  private static List<List<String>> export(Random random) {
    List<List<String>> rows = new ArrayList<>(List.of(HEADERS.get(random.nextInt(HEADERS.size()))));
    double[] last = PRICES.matrix().row(PRICES.dates().size() - 1);
    double total = 2000 + random.nextInt(5000);
    List<String> cash = List.of("Cash", "", "", money(total), "");
    for (int i = 0, count = 2 + random.nextInt(4); i < count; i++) {
      int shares = 40 + random.nextInt(400);
      total += shares * last[i];
      rows.add(
          List.of(
              PRICES.assets().get(i),
              "" + shares,
              money(last[i]),
              money(shares * last[i]),
              money(1000 * random.nextDouble())));
    }
    rows.add(cash);
    rows.add(List.of("Total", "", "", money(total), ""));
    List<Integer> order = new ArrayList<>(List.of(1, 2, 3, 4));
    Collections.shuffle(order, random);
    order.add(0, 0);
    return rows.stream()
        .<List<String>>map(row -> new ArrayList<>(order.stream().map(row::get).toList()))
        .toList();
  }

  private static Account read(Path file, List<List<String>> rows) throws IOException {
    return Account.read(
        Files.write(file, rows.stream().map(row -> String.join(",", row)).toList()));
  }

  @Property(tries = 1500, seed = "20")
  void aDamagedExportGivesTheRightAccountOrAMessage(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<List<String>> rows = export(random);
    Path file = Files.createTempFile("export", ".csv");
    try {
      Account right = read(file, rows);
      assertThat(right.cautions()).isEmpty();
      List<String> row = rows.get(random.nextInt(rows.size()));
      int column = random.nextInt(row.size());
      row.set(column, DAMAGES.get(random.nextInt(DAMAGES.size())).apply(row.get(column)));
      assertThat(outcome(right, file, rows)).as("%s", rows).isIn("right", "refused", "cautioned");
    } finally {
      Files.delete(file);
    }
  }

  private static String outcome(Account right, Path file, List<List<String>> rows)
      throws IOException {
    try {
      Account read = read(file, rows);
      if (read.shares().equals(right.shares()) && read.cash() == right.cash()) {
        return "right";
      }
      return MODEL.orders(read, PRICES).cautions().stream()
              .anyMatch(own -> own.kind().putsOrdersInDoubt())
          ? "cautioned"
          : "read as " + read;
    } catch (InvalidInputException refusal) {
      return "refused";
    }
  }
}
