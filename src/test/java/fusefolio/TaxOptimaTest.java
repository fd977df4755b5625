package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Plans with taxes against the optima of SCIP. */
class TaxOptimaTest {
  private static final JsonNode STORED = Stored.read("tax-optima.json");
  private static final LocalDate TODAY = LocalDate.of(2021, 9, 15);

  static Stream<JsonNode> cases() {
    return STORED.get("cases").valueStream();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("cases")
  void aSmallPlanHasTheValueOfScip(JsonNode entry) {
    Table returns = Stored.dated(STORED.get("returns"));
    Table prices = returns.last(2);
    prices
        .numericColumns()
        .forEach(
            column ->
                prices.replaceColumn(
                    column.name(), DoubleColumn.create(column.name(), 100.0, 100.0)));
    List<JsonNode> lots = entry.get("lots").valueStream().toList();
    Account account =
        Account.of(
            Table.create(
                StringColumn.create(
                    "Asset", lots.stream().map(lot -> Stored.asset(lot.get(0).asInt()))),
                DateColumn.create(
                    "Acquired", lots.stream().map(lot -> TODAY.minusDays(lot.get(1).asInt()))),
                DoubleColumn.create(
                    "Shares", lots.stream().mapToDouble(lot -> lot.get(2).asDouble())),
                DoubleColumn.create(
                    "Cost per share", lots.stream().mapToDouble(lot -> lot.get(3).asDouble()))));
    Portfolio model =
        Portfolio.fromReturns(returns)
            .window(returns.rowCount())
            .rebalanceEvery(entry.get("every").asInt())
            .planAhead(entry.get("planAhead").asInt())
            .track(
                account.shares().keySet().stream()
                    .collect(Collectors.toMap(name -> name, name -> 0.2)))
            .minimizeRisk()
            .riskAversion(60)
            .tradingCosts(10)
            .taxes(
                Taxes.unitedStates(0.408, 0.238)
                    .lossesWorth(entry.get("worth").asDouble())
                    .relief(
                        entry.get("fifo").asBoolean()
                            ? Taxes.Relief.FIFO
                            : Taxes.Relief.LEAST_TAX));
    Plan plan =
        (entry.hasNonNull("cap") ? model.maxGains(entry.get("cap").asDouble()) : model)
            .orders(account, Prices.of(prices))
            .plan();

    assertThat(plan.objective()).isCloseTo(entry.get("value").asDouble(), within(1e-8));
    assertThat(plan.certificate().toString())
        .matches(
            entry.get("planAhead").asInt() <= 2
                ? "Proven optimal.*"
                : "(Proven optimal|Within [\\d,.]+ of the best).*");
  }

  @Test
  void theReferenceAccountsAreMatchedAndTheSmallOnesProven() throws IOException {
    Returns all = Returns.read(Shared.file(TaxCase.FILE), Unit.FRACTION);
    assertThat(new ObjectMapper().readTree(Shared.file("reference/tax-plans.json").toFile()))
        .hasSize(6)
        .allSatisfy(
            entry -> {
              TaxCase own = TaxCase.of(all, entry);
              Plan plan = own.model().orders(Account.of(own.lots()), own.prices()).plan();
              double value = entry.get("value").asDouble();
              assertThat(plan.objective() - plan.certificate().errorBound())
                  .isBetween(entry.get("bound").asDouble() - 1e-6, value + 1e-9);
              if (entry.get("proven").asBoolean()) {
                assertThat(plan.objective()).isCloseTo(value, within(1e-9));
                assertThat(plan.certificate().toString()).startsWith("Proven optimal");
              } else {
                assertThat(plan.objective()).isLessThan(value + 0.5e-4);
              }
            });
  }
}
