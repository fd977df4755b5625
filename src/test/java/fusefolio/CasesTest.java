package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/**
 * Each file under {@code cases} has a form that users' files have, and its right reading in
 * expected.json.
 */
class CasesTest {
  static final Path FOLDER = Path.of("src", "test", "resources", "fusefolio", "cases");

  static Stream<Arguments> cases() throws IOException {
    return new ObjectMapper()
        .readTree(FOLDER.resolve("expected.json").toFile()).properties().stream()
            .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
  }

  private static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void givesItsRightReading(String name, JsonNode expected) throws IOException {
    Path file = FOLDER.resolve(name);
    boolean shares = expected.get("kind").asText().equals("shares");
    if (expected.has("refuse")) {
      assertInvalid(
          () -> Objects.requireNonNull(shares ? Account.read(file) : Prices.read(file)),
          expected.get("refuse").asText());
    } else if (expected.has("weights")) {
      Table table = Prices.example().select("KO", "PG", "XOM").between("2021", "2022").table();
      table.column("KO").setName("ZORP");
      table.column("PG").setName("QUUX");
      Plan plan = Portfolio.fromReturns(Prices.of(table).toReturns()).track(file).decide();
      expected
          .get("weights")
          .properties()
          .forEach(
              own ->
                  assertThat(plan.firstWeights().get(own.getKey()))
                      .isCloseTo(own.getValue().asDouble(), within(1e-3)));
    } else if (shares) {
      Account account =
          expected.has("account")
              ? Account.read(file, ReadOptions.defaults().section(expected.get("account").asText()))
              : Account.read(file);
      Map<String, Double> held = new HashMap<>();
      expected
          .get("shares")
          .properties()
          .forEach(entry -> held.put(entry.getKey(), entry.getValue().asDouble()));
      assertThat(account.shares()).isEqualTo(held);
      assertThat(account.cash()).isEqualTo(expected.get("cash").asDouble());
    } else {
      MarketData<?> data = MarketData.detect(List.of(file), ReadOptions.defaults());
      int rows = expected.get("rows").asInt();
      assertThat(data.getClass().getSimpleName())
          .isEqualToIgnoringCase(expected.get("kind").asText());
      assertThat(data.assets())
          .isEqualTo(expected.get("assets").valueStream().map(JsonNode::asText).toList());
      assertThat(data.dates())
          .hasSize(rows)
          .startsWith(LocalDate.parse(expected.get("first_date").asText()))
          .endsWith(LocalDate.parse(expected.get("last_date").asText()));
      assertThat(data.matrix().row(0))
          .containsExactly(numbers(expected.get("first_row")), within(1e-15));
      assertThat(data.matrix().row(rows - 1))
          .containsExactly(numbers(expected.get("last_row")), within(1e-15));
    }
    if (expected.has("command")) {
      Run run = Run.of(expected.get("command").asText().replace("FILE", file.toString()));
      if (expected.has("expected_final_wealth")) {
        assertThat(new ObjectMapper().readTree(run.out()).get("finalWealth").asDouble())
            .isCloseTo(expected.get("expected_final_wealth").asDouble(), within(1e-12));
      } else {
        assertThat(run.out().replaceAll("\\s+", " ")).contains("jump", "'ZORP' at 2024-03-12");
      }
    }
  }

  @Test
  void rowsWhoseOrderIsUnknownAreCautioned(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), "When,A,B\nlast,12,22\nearlier,11,21\nfirst,10,20\n");
    assertThat(AccountChecksTest.said(Prices.read(file).cautions(), Caution.Kind.READING_ASSUMED))
        .contains("oldest");
  }

  private static Path newestFirst(Path folder, String heading, Function<LocalDate, Object> form)
      throws IOException {
    List<String> rows = new ArrayList<>(List.of(heading + ",A,B"));
    Prices.example()
        .between("2022-10", "2022-12")
        .dates()
        .forEach(date -> rows.add(1, form.apply(date) + "," + (50 + rows.size()) + ",20.5"));
    return Files.write(folder.resolve("a.csv"), rows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"yyyyMMdd'.0'", "yyyyMMdd'160000'", "MMddyyyy", "ddMMyyyy", "", ".6667"})
  void datesThatLookLikeNumbersAreKnownUnderAnyHeading(String form, @TempDir Path folder)
      throws IOException {
    Prices prices =
        Prices.read(
            newestFirst(
                folder,
                "Valuation",
                date ->
                    form.contains("y")
                        ? DateTimeFormatter.ofPattern(form, Locale.ROOT).format(date)
                        : date.toEpochDay() + 25_569 + form));
    assertThat(prices.assets()).containsExactly("A", "B");
    assertThat(prices.dates()).isEqualTo(Prices.example().between("2022-10", "2022-12").dates());
    assertThat(prices.matrix().get(0, 0)).isEqualTo(51);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3653})
  void theDayNumbersOfRAndStataAreNotTakenForExcels(int shift, @TempDir Path folder)
      throws IOException {
    Path file = newestFirst(folder, "date", date -> date.toEpochDay() + shift);
    assertInvalid(() -> Prices.read(file), "weekends", "Stata");
  }

  @Test
  void theDayOfADownloadIsNotTheDate(@TempDir Path folder) throws IOException {
    assertThat(
            Prices.read(newestFirst(folder, "Downloaded,TradeDay", date -> "2023-01-05," + date))
                .dates())
        .hasSize(61);
  }
}
