package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The ledger against published examples. */
class TaxLedgerTest {
  private static final Taxes US = Taxes.unitedStates(0.408, 0.238);
  private static final Offset<Double> CENT = within(0.005);

  @TempDir Path folder;

  private Path file(String rows) throws IOException {
    return Files.writeString(folder.resolve("file.csv"), rows.replace('~', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wash-basic",
        "wash-partial",
        "wash-ira",
        "holding-boundary",
        "lot-relief",
        "fund-fifo-average",
        "carry-forward"
      })
  void aPublishedExampleHoldsToTheCent(String name) throws IOException {
    JsonNode entry = Shared.reference("tax-ledgers.json", "name", name);
    Path trades =
        file(
            "Date,Asset,Shares,Price,Account~"
                + entry
                    .get("trades")
                    .valueStream()
                    .map(
                        trade ->
                            Stream.of("date", "asset", "shares", "price", "account")
                                .map(key -> trade.path(key).asText())
                                .collect(Collectors.joining(",")))
                    .collect(Collectors.joining("~")));
    check(trades, entry.get("relief").asText(), entry.get("expected"));
    entry
        .path("alternatives")
        .properties()
        .forEach(other -> check(trades, other.getKey(), other.getValue()));
  }

  private static void check(Path trades, String relief, JsonNode expected) {
    Account account =
        Account.fromTrades(
            trades,
            US.relief(
                Map.of(
                        "FIFO",
                        Taxes.Relief.FIFO,
                        "HIFO",
                        Taxes.Relief.HIGHEST_COST,
                        "AVERAGE",
                        Taxes.Relief.AVERAGE_COST)
                    .get(relief)));
    Table years = account.taxYears(2020);
    assertThat(years.doubleColumn("Short-term gain").sum())
        .isCloseTo(expected.get("short_term").asDouble(), CENT);
    assertThat(years.doubleColumn("Long-term gain").sum())
        .isCloseTo(expected.get("long_term").asDouble(), CENT);
    assertThat(account.realized().doubleColumn("Disallowed").sum())
        .isCloseTo(expected.get("disallowed_loss").asDouble(), CENT);
    Table lots = account.lots();
    assertThat(lots.rowCount()).isEqualTo(expected.get("remaining_lots").size());
    for (Row lot : lots) {
      JsonNode own = expected.get("remaining_lots").get(lot.getRowNumber());
      assertThat(lot.getString("Asset")).isEqualTo(own.get("asset").asText());
      assertThat(lot.getDouble("Shares")).isEqualTo(own.get("shares").asDouble());
      assertThat(lot.getDouble("Basis")).isCloseTo(own.get("basis").asDouble(), CENT);
      assertThat(lot.getDate("Acquired")).hasToString(own.get("acquired").asText());
      assertThat(lot.getDate("Holding from")).hasToString(own.get("holding_start").asText());
    }
    for (JsonNode year : expected.path("years")) {
      Row own = years.row(years.stringColumn("Year").indexOf(year.get("year").asText()));
      assertThat(
              List.of(
                  own.getDouble("Offset to income"),
                  own.getDouble("Short loss carried"),
                  own.getDouble("Long loss carried")))
          .containsExactly(
              year.get("ordinary_offset").asDouble(),
              year.get("carry_short").asDouble(),
              year.get("carry_long").asDouble());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lots_ibkr.csv", "lots_schwab_title.csv", "lots_vanguard.csv"})
  void aBrokersLotsAreRead(String name) throws IOException {
    JsonNode expected =
        new ObjectMapper()
            .readTree(Shared.file("cases/open/expected.json").toFile())
            .findValue(name);
    Account account = Account.read(Shared.file("cases/open/" + name));
    assertThat(
            account.lots().stream()
                .map(
                    lot ->
                        lot.getString(0)
                            + lot.getDate(1)
                            + " "
                            + lot.getDouble(2)
                            + " "
                            + lot.getDouble(3)))
        .containsExactlyElementsOf(
            expected
                .get("lots")
                .valueStream()
                .map(
                    lot ->
                        lot.get(0).asText()
                            + lot.get(1).asText()
                            + " "
                            + lot.get(2).asDouble()
                            + " "
                            + lot.get(3).asDouble())
                .toList());
    assertThat(account.cautions()).noneMatch(own -> own.kind() == Caution.Kind.GAIN_UNKNOWN);
  }

  @Test
  void sumsOfMoneyAreExact() throws IOException {
    Account account =
        Account.fromTrades(
            file(
                "Date,Asset,Shares,Price~2020-01-02,A,0.1,0.1~2020-01-03,A,0.2,0.1~2020-03-02,A,-0.3,0.3"),
            US);
    assertThat(account.shares()).isEmpty();
    assertThat(account.taxYears(2020).doubleColumn("Short-term gain").get(0)).isEqualTo(0.06);
  }

  @Test
  void anIdenticalAssetAndASpouseWashALoss() throws IOException {
    Path trades =
        file(
            "Date,Account,Action,Symbol,Quantity,Price,Fee~2020-04-01,Joint,Buy,VOO,4,7,~2020-03-02,Own,Sell,SPY,10,8,2~2020-02-03,Own,Dividend,SPY,,,~2020-01-02,Own,Buy,SPY,10,10,3"
                .replace("Own", ""));
    assertThat(Account.fromTrades(trades, US).realized().doubleColumn("Gain").get(0))
        .isEqualTo(-25);
    assertThat(
            Account.fromTrades(trades, US.identical("SPY", "VOO"))
                .realized()
                .doubleColumn("Gain")
                .get(0))
        .isEqualTo(-15);
    assertThat(
            Account.fromTrades(trades, Taxes.flat(0.25).identical("SPY", "VOO"))
                .realized()
                .doubleColumn("Gain")
                .get(0))
        .isEqualTo(-25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "KO,,7,30|row 3, the lot of 'KO' has no date",
        "KO,Various,7,30|'Various' in place of a day",
        "KO,2015-03,7,30|'2015-03' in place of a day",
        "KO,2015-03-02,7,|row 3, the lot of 'KO' has no cost",
        "KO,03/02/2015,7,30|2015-02-03 or from 2015-03-02",
        "KO,2031-03-02,7,30|bought on 2031-03-02, after the trades"
      })
  void aLotThatLacksSomethingIsNamed(String row, String words) throws IOException {
    Account account =
        Account.read(file("Asset,Acquired,Shares,Cost per share~KO,2014-01-15,100,25~" + row));
    Portfolio model = Portfolio.fromReturns(Prices.example().toReturns()).weightBounds(0, 0.2);
    assertThat(account.shares()).containsEntry("KO", 107.0);
    assertThatThrownBy(() -> model.taxes(US).orders(account, Prices.example()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
    assertThatThrownBy(model.orders(account, Prices.example())::gain).hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,What,Asset,Shares,Price,IBCommission~2020-01-02,Buy,KO,100,50,-10~2020-02-03,Reinvest"
            + " Dividend,KO,,,~2020-03-02,Sell,KO,40,55,",
        "Date,Activity,Asset,Shares,Price~2020-01-02,Sell,KO,40,55~2020-01-02,Buy,KO,100,50.1",
        "Date,Account,Asset,Shares,Price~2020-01-02,Roth_IRA,PG,5,9~2020-01-02,Ira Levin,KO,60,50.1"
      })
  void historiesOfManyFormsLeaveTheSameLot(String rows) throws IOException {
    Account account = Account.fromTrades(file(rows), US);
    assertThat(account.shares()).containsExactly(Map.entry("KO", 60.0));
    assertThat(account.lots().doubleColumn("Basis").get(0)).isEqualTo(3006);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Split 4:1,KO,,", "Sell to Open,KO,1,2", "Transfer,KO,5,50"})
  void aRowThatIsNoPlainTradeIsRefused(String row) throws IOException {
    Path trades = file("Date,Action,Asset,Shares,Price~2020-01-02,Buy,KO,100,50~2020-02-03," + row);
    assertThatThrownBy(() -> Account.fromTrades(trades, US))
        .hasMessageContaining("no plain purchase or sale");
  }

  @Test
  void aLotThatWasSoldIsNotHeld() throws IOException {
    assertThat(
            Account.read(
                    file(
                        "Symbol,Date acquired,Quantity,Cost basis,Date"
                            + " sold~KO,2019-01-02,100,4000,2021-03-15~KO,2020-01-02,50,2500,"))
                .shares())
        .containsExactly(Map.entry("KO", 50.0));
  }

  @Test
  void lotsThatWereSavedAreReadBack() throws IOException {
    Table lots =
        Account.fromTrades(
                file(
                    "Date,Asset,Shares,Price~2023-01-10,X,100,10~2023-06-01,X,-100,7.5~2023-06-15,X,150,8"),
                US)
            .lots();
    Tables.writeCsv(lots, folder.resolve("lots.csv"));
    assertThat(Account.read(folder.resolve("lots.csv")).lots().print()).isEqualTo(lots.print());
  }
}
