package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** In the tables here a tilde ends a line. */
class HoldingsTest {
  private static final List<String> SPOILT =
      List.of(
          "",
          "x",
          "--",
          "n/a",
          "12 sh",
          "1O0",
          "60%",
          "$5",
          "Cash",
          "Total",
          "Market Value",
          "Weight",
          "QUUX",
          "ZORP",
          "Shares",
          "two words");

  @TempDir Path folder;

  private Path file(String content) throws IOException {
    return Files.writeString(folder.resolve("held.csv"), content.replace('~', '\n'));
  }

  /** Left out are the files that are refused, or whose shares are sums of several cells. */
  static Stream<String> kinds() throws IOException {
    List<String> kinds =
        new ArrayList<>(
            List.of(
                "ZORP,120~QUUX,40~Cash,750.25",
                "Symbol,Shares~ZORP,120~QUUX,40",
                "120,ZORP~40,QUUX",
                "Name,Qty~Zorp Inc,120~Quux Corp,40~Total,160"));
    try (Stream<Path> files = Files.list(CasesTest.FOLDER)) {
      for (Path file :
          files
              .filter(
                  own ->
                      own.getFileName()
                          .toString()
                          .matches("shares_(?!first_row|weights|accounts|zerodha).*"))
              .sorted()
              .toList()) {
        kinds.add(Files.readString(file).replace('\n', '~'));
      }
    }
    return kinds.stream();
  }

  /**
   * A changed file must be refused, read as before, come with a caution, or differ only by the name
   * or the amount that was typed.
   */
  @ParameterizedTest(name = "{index}")
  @MethodSource("kinds")
  void noChangeOfOneCellLosesAPositionInSilence(String content) throws IOException {
    Account right = Account.read(file(content));
    List<String> silent = new ArrayList<>();
    int refused = 0;
    for (MatchResult cell :
        Pattern.compile("(?<=^|[,~])(\"[^\"]*\"|[^,~\"]*)(?=[,~]|$)")
            .matcher(content)
            .results()
            .toList()) {
      for (String spoilt : SPOILT) {
        try {
          Account read =
              Account.read(
                  file(
                      content.substring(0, cell.start()) + spoilt + content.substring(cell.end())));
          if (read.cautions().isEmpty()
              && !followsTheCell(right, read, cell.group().replace("\"", ""), spoilt)) {
            silent.add(
                cell.group()
                    + " at "
                    + cell.start()
                    + " to '"
                    + spoilt
                    + "': "
                    + read.shares()
                    + ", "
                    + read.cash());
          }
        } catch (InvalidInputException expected) {
          refused++;
        }
      }
    }
    assertThat(silent).as(content).isEmpty();
    assertThat(refused).isPositive();
  }

  private static boolean followsTheCell(Account right, Account read, String was, String now) {
    Map<String, Double> before = new HashMap<>(right.shares());
    before.put("Cash", right.cash());
    Map<String, Double> after = new HashMap<>(read.shares());
    after.put("Cash", read.cash());
    if (before.equals(after)) {
      return true;
    }
    if (before.containsKey(was) && !now.isEmpty()) {
      before.merge(
          now, before.remove(was), now.equals("Cash") ? Double::sum : (a, b) -> Double.NaN);
      before.putIfAbsent("Cash", 0.0);
    } else if (was.equals("Total") && after.getOrDefault(now, 0.0) == 160) {
      before.put(now, 160.0);
    } else if (was.contains("750") && now.equals("$5")) {
      before.put("Cash", 5.0);
    }
    return before.equals(after);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ZORP,120 sh~QUUX,40 | row 1",
        "ZORP,~QUUX,40 | row 1",
        "Symbol,Market Value~ZORP,5076~QUUX,3384 | 'Market Value'",
        "ZORP,60%~QUUX,40% | percentage",
        "ZORP,0.6~QUUX,0.4 | as weights do",
        "Symbol,Shares~ZORP,$5076 | money",
        "Symbol,Quantity Available,Quantity Pledged~ZORP,70,60% | percentage",
        "Symbol,Shares~ZORP,1,200 | more cells",
        "Date,Action,Symbol,Quantity~2024-01-02,Buy,ZORP,5 | lists trades",
        "Symbol,Amount,Price~ZORP,120,42.3 | ReadOptions.column",
        "Paperi,Kpl,Kurssi~ZORP,120,42.3 | ReadOptions.column",
      })
  void refusesWhatIsNoListOfShares(String content, String cause) throws IOException {
    Path file = file(content);
    assertInvalid(() -> Account.read(file), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Account,Value,Gain~Mine,5,1~~Symbol,Last Price $,Quantity,Value"
            + " $~ZORP,42.3,120,5076~CASH,,,12.5~TOTAL,,,5088.5 | {ZORP=120.0} 12.5",
        "Symbol,Side,Quantity~ZORP,Long,120~QUUX,Short,40 | {QUUX=-40.0, ZORP=120.0} 0.0",
        "Symbol,Trade Date,Quantity~ZORP,20240102,100~ZORP,20240202,20 | {ZORP=120.0} 0.0",
        "Symbol,Description,Quantity,Price,Value~Stocks,,,,~ZORP,Z,120,42.3,5076~SubTotal of"
            + " Stocks,,,,5076~Futures Positions,--,--,--,$0.00~,US BILL 0%,5000,99,4950 | {US BILL"
            + " 0%=5000.0, ZORP=120.0} 0.0",
        "Symbol,Description,Quantity,Price,Value~ZORP,Z,120,42.3,5076~VMFXX,Money"
            + " Market,10,1,10~XXAXX,Bank Sweep,5,1.00,5~Pending Activity,,,,-$2.00 | {ZORP=120.0}"
            + " 13.0",
        "Wertpapier;ISIN;Stück;Kurs~Zorp AG;DE0000000022;1.200;42,30 | {DE0000000022=1200.0} 0.0",
        "Name,Shares,Price~Total,30,60.5 | {Total=30.0} 0.0",
      })
  void readsExportsAsTheyAreSaved(String content, String expected) throws IOException {
    Account account = Account.read(file(content));
    assertThat(account.shares() + " " + account.cash()).isEqualTo(expected);
  }

  @Test
  void severalAccountsAreAddedUpWithACautionOrChosen() throws IOException {
    Path file =
        file(
            "IRA ...001~Symbol,Quantity,Value~ZORP,100,1~Cash,--,5~~Joint"
                + " ...002~Symbol,Quantity,Value~ZORP,20,1~Cash,--,7");
    assertThat(Account.read(file).shares()).isEqualTo(Map.of("ZORP", 120.0));
    assertThat(Account.read(file).toString().replaceAll("\\s+", " "))
        .contains("cash of 12.00", "2 accounts", "ReadOptions.section");
    Account joint = Account.read(file, ReadOptions.defaults().section("joint"));
    assertThat(joint.shares() + " " + joint.cash() + " " + joint.cautions())
        .isEqualTo("{ZORP=20.0} 7.0 []");
    assertInvalid(
        () -> Account.read(file, ReadOptions.defaults().section("Roth")),
        "no account 'Roth'",
        "IRA ...001");
  }

  @Test
  void ordersShowWhatWasReadAndMatchAClassOfShares() throws IOException {
    Path prices =
        Files.writeString(
            folder.resolve("prices.csv"),
            Files.readString(CasesTest.FOLDER.resolve("seven_day_year.csv"))
                .replace("ZORP", "ZOR-P"));
    Path held = file("Paperi,Kpl,Kurssi~ZOR/P,120,42.3~Cash,750,1");
    Run run = Run.of("orders", prices, "--shares", held, "--shares-column kpl --json");
    JsonNode orders = new ObjectMapper().readTree(run.out());
    assertThat(orders.get("account").toString())
        .isEqualTo("{\"shares\":{\"ZOR/P\":120.0},\"cash\":750.0}");
    assertThat(orders.get("leftAlone")).isEmpty();
    assertThat(Run.of("orders", prices, "--shares", held, "--shares-column kpl").out())
        .contains("shares from 'Kpl'", "ZOR/P as ZOR-P");
  }
}
