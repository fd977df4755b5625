package fusefolio.internal.series;

import fusefolio.Frequency;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** A yearly rate of interest, which is fixed or changes with the date. */
public sealed interface Rate {

  /** Returns the rate that is known at a close. */
  double on(@Nullable LocalDate close);

  /** Returns the rate at which a row of some data earns. */
  default double in(Panel data, int row) {
    return on(data.isDated() ? data.dates().get(row - 1) : null);
  }

  /** Returns the table that it follows, if it has one. */
  List<DatedTable> inputs();

  double greatest();

  /** Describes it, as in "cash earns 3.0% a year". */
  String describe();

  /** One rate for all dates. */
  record Fixed(double yearly) implements Rate {
    public static final Rate ZERO = new Fixed(0);

    @Override
    public double on(@Nullable LocalDate close) {
      return yearly;
    }

    @Override
    public List<DatedTable> inputs() {
      return List.of();
    }

    @Override
    public double greatest() {
      return yearly;
    }

    @Override
    public String describe() {
      return Text.percent(yearly) + " a year";
    }
  }

  /**
   * A series of rates.
   *
   * @param earned whether each is what its own row earned, and not a quote for the time after it
   */
  record Series(DatedTable table, boolean earned) implements Rate {
    @Override
    public double on(@Nullable LocalDate close) {
      return table.value(0, table.latest(0, table.covering(close)), 0);
    }

    @Override
    public double in(Panel data, int row) {
      return Rate.super.in(data, earned ? row + 1 : row);
    }

    @Override
    public List<DatedTable> inputs() {
      return List.of(table);
    }

    @Override
    public double greatest() {
      return table.all(0).max().orElseThrow();
    }

    @Override
    public String describe() {
      return "your rates, " + table.describe();
    }
  }

  /** Reads dates beside yearly rates as fractions. */
  static Rate of(String what, Table table) {
    DatedTable rates =
        DatedTables.numbers(
            what, table, DatedTable.Life.WHOLE_LISTS, Pattern.compile("(?i).*rate.*"));
    if (rates.names.size() != 1) {
      throw Checks.invalid(
          "The %s have the series %s. Give the dates and one column of yearly rates.",
          what, Text.list(rates.names));
    }
    return new Series(rates.checked(rate -> Checks.rate("The rate", rate[0])), false);
  }

  /** Takes what a riskless asset returned in each of its rows, or French's column RF. */
  static Rate earned(String what, Panel returns, Survey data) {
    int french = NameIndex.of(returns.assets()).find("RF");
    Panel own = french < 0 ? returns : returns.columns(new int[] {french});
    Panel rows = data.returns();
    if (own.width() != 1 || own.dates().size() < 2 || !rows.isDated()) {
      throw Checks.invalid(
          "The %s must be one series with dates, like the data. They have %s.",
          what, Text.list(own.assets()));
    }
    boolean slower = own.frequency().compareTo(data.frequency()) > 0;
    Panel earned = slower ? own : IndexSeries.of(own, rows).panel();
    Frequency frequency = earned.frequency();
    Clock clock = new Clock(earned.dates());
    Map<Long, Double> yearly = new HashMap<>();
    for (int t = 0; t < earned.length(); t++) {
      yearly.put(
          Frequencies.interval(earned.dates().get(t), frequency),
          StrictMath.pow(1 + earned.rows()[t][0], 1 / clock.years(t, t + 1)) - 1);
    }
    DatedTable.Builder rates = new DatedTable.Builder(what, List.of("Rate"));
    for (LocalDate date : rows.dates()) {
      double rate = yearly.getOrDefault(Frequencies.interval(date, frequency), Double.NaN);
      if (!Double.isNaN(rate)) {
        rates.add(own.assets().get(0), date, rate);
      }
    }
    return new Series(
        rates
            .build(DatedTable.Life.WHOLE_LISTS, List.of())
            .checked(rate -> Checks.rate("That return for a year", rate[0])),
        true);
  }
}
