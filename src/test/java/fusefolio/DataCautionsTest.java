package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.cli.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class DataCautionsTest {
  @TempDir Path folder;

  private static Table prices() {
    return Prices.example()
        .select("JNJ", "KO", "PG", "WMT", "XOM", "MSFT")
        .between("2021", "2022")
        .table();
  }

  private List<String> cautions(Table prices, String command) throws IOException {
    Path file = Tables.writeCsv(prices, folder.resolve("prices.csv"));
    JsonNode json = new ObjectMapper().readTree(Run.of(command, file, "--json").out());
    String page = Run.of(command, file).out().replaceAll("\\s+", " ");
    json.get("cautions")
        .forEach(caution -> assertThat(page).contains(caution.get("message").asText()));
    return json.get("cautions")
        .valueStream()
        .map(caution -> caution.get("kind").asText() + " " + caution.get("message").asText())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"inspect", "solve --minimize-risk", "backtest", "orders --cash 50000"})
  void eachFlawReachesEachResult(String command) throws IOException {
    assertThat(cautions(prices(), command))
        .allMatch(said -> command.startsWith("solve") && said.startsWith("HINDSIGHT"));
    Table flawed = prices();
    DoubleColumn slip = flawed.doubleColumn("KO");
    slip.set(350, 100 * slip.get(350));
    DoubleColumn split = flawed.doubleColumn("PG");
    IntStream.range(380, flawed.rowCount()).forEach(t -> split.set(t, split.get(t) / 2));
    DoubleColumn stale = flawed.doubleColumn("WMT");
    IntStream.range(300, 330).forEach(t -> stale.set(t, stale.get(299)));
    flawed.addColumns(
        DoubleColumn.create(
            "Deposit", IntStream.range(0, flawed.rowCount()).mapToDouble(t -> Math.pow(1.0001, t))),
        Prices.exampleIndex().between("2021", "2022").table().doubleColumn(1));
    DateColumn dates = flawed.dateColumn(0);
    assertThat(String.join("\n", cautions(flawed, command)))
        .contains(
            "SUSPICIOUS_JUMP",
            "'KO' at " + dates.get(350),
            "'PG' at " + dates.get(380),
            "STALE_SERIES",
            "WMT from " + dates.get(300) + " to " + dates.get(329),
            "risk-free rate: Deposit.",
            "market index: SP500.");
  }

  @Test
  void anIndexIsKnownByItsValuesAlone() {
    Table table = Prices.example().between("2015", "2019").table();
    table.addColumns(
        Prices.exampleIndex().between("2015", "2019").table().doubleColumn(1).setName("Mystery"));
    assertThat(Prices.of(table).cautions())
        .map(Caution::message)
        .anyMatch(message -> message.contains("market index: Mystery."));
  }

  @Test
  void aFlawOutsideTheRowsThatAreUsedIsNotNamed() {
    Table table = prices();
    table.doubleColumn("KO").set(10, 5000.0);
    Portfolio model = Portfolio.fromReturns(Prices.of(table).toReturns()).minimizeRisk();
    assertThat(model.solve().cautions())
        .extracting(Caution::kind)
        .contains(Caution.Kind.SUSPICIOUS_JUMP);
    assertThat(model.planAhead(1).solve().cautions()).isEmpty();
  }

  @Test
  void aWrongLastPriceIsNamedThoughTheReturnsAreClean() {
    Table table = prices();
    Portfolio model = Portfolio.fromReturns(Prices.of(table).toReturns());
    table.doubleColumn("KO").set(table.rowCount() - 1, 0.62);
    assertThat(model.orders(Account.of(Map.of("Cash", 1e5)), Prices.of(table)).cautions())
        .map(Caution::message)
        .anyMatch(message -> message.contains("'KO' at 2022-12-28"));
  }

  @Test
  void theColumnUsedAndAHoleAndAnEndAreNamed() throws IOException {
    Table table = prices().dropRange(300, 350);
    for (String asset : Prices.of(table).assets()) {
      Tables.writeCsv(
          table
              .selectColumns("Date")
              .addColumns(table.column(asset).copy().setName("Close"))
              .first(asset.equals("KO") ? 400 : 1000),
          folder.resolve(asset + ".csv"));
    }
    Portfolio model = Portfolio.fromReturns(Prices.read(folder).toReturns()).minimizeRisk();
    assertThat(model.planAhead(1).solve().cautions())
        .extracting(Caution::kind)
        .containsExactlyInAnyOrder(
            Caution.Kind.COLUMN_USED, Caution.Kind.HOLE_IN_THE_DATES, Caution.Kind.STALE_SERIES);
    assertThat(model.backtest().settings()).containsEntry("Column used", "Close");
  }
}
