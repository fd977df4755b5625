package fusefolio.internal.file.holdings;

import fusefolio.Caution;
import fusefolio.internal.file.cell.Currencies;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.file.layout.Section;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.file.layout.Values;
import fusefolio.internal.support.Advice;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells each row of a table of positions as shares, cash or a total, and adds them up. */
final class Ledger {
  /** Amounts agree to a cent, or to a hundredth of a share. */
  private static final double AGREEMENT = 0.01;

  /** A title that names the asset whose lots follow. */
  private static final Pattern LOTS_OF =
      Pattern.compile(
          "^([A-Z][A-Z\\d./-]{0,9}) (?i:(?:tax )?lots?\\b)|(?i:\\blots? (?:details )?(?:of|for):?"
              + " )([A-Z][A-Z./]{0,5})(?:[ ,]|$)");

  private final Lines lines;
  private final Hints hints;
  private final Values values;
  private final Positions positions;

  private final Accounts accounts;
  private final Reconciliation reconciliation;

  private final Cash cash = new Cash();
  private Holdings.@Nullable CashEntry cashEntry;

  private final Set<String> currencies = new LinkedHashSet<>();
  private final List<String> leftOut = new ArrayList<>();
  private final List<Caution> cautions = new ArrayList<>();

  private PositionColumns table =
      new PositionColumns(new Line(0, new Object[0]), new int[] {0}, 1, true);
  private PositionCells cells;
  private String title = "";

  /** The last title within the present table, or else the one above it. */
  private String part = "";

  /** Rows with only a name and a value, which must turn out to be subtotals. */
  private final Map<Line, Double> bareValues = new LinkedHashMap<>();

  /** The asset of all of the present table's rows, if no column names it. */
  private String soleAsset = "";

  /** The summed values of the present table's rows so far. */
  private double worth;

  Ledger(Lines lines, Hints hints, Accounts accounts) throws IOException {
    this.accounts = accounts;
    reconciliation = new Reconciliation(lines.name());
    positions = new Positions(lines.name(), hints, reconciliation, this::doubt);
    this.lines = lines;
    this.hints = hints;
    values =
        new Values(
            lines,
            new Section(List.of(), -1, false, List.of(new Line(0, new Object[0]))),
            hints,
            Kind.UNKNOWN);
    cells = new PositionCells(lines.name(), table, values);
  }

  void begin(PositionColumns columns, String above, List<Line> body) {
    table = columns;
    cells = new PositionCells(lines.name(), table, values);
    title = above;
    part = above;
    worth = 0;
    soleAsset = !hints.has(Hints.Key.ASSET_COLUMN) && table.lacksNames(body) ? soleAsset() : "";
    if (!body.isEmpty()
        && table.value(body.get(0)) >= 0
        && body.stream().allMatch(row -> row.isEmpty(table.value(row)))) {
      doubt(
          Text.format(
              "In %s no row has a value under %s. Check that the headings stand over their"
                  + " columns.",
              lines.name(), Text.quote(cells.valueHeading(body.get(0)))));
    }
    int symbols = hints.has(Hints.Key.ASSET_COLUMN) ? -1 : table.unheadedSymbols(body);
    if (symbols >= 0) {
      doubt(
          Text.format(
              "In %s the names were taken from %s, though column %d looks like symbols. To use"
                  + " those, name its heading with %s.",
              lines.name(),
              Text.quote(table.header().text(table.name())),
              symbols + 1,
              Advice.either("ReadOptions.assetColumn", "--shares-asset-column")));
    }
    if (!hints.has(Hints.Key.COLUMN)
        && BrokerWords.columns(
                    table.header(),
                    List.of(
                        BrokerWords.SHARES.get(0), BrokerWords.SHARES.get(1), BrokerWords.AMOUNT))
                .length
            > 1
        && body.stream().noneMatch(cells::multipliesOut)) {
      doubt(
          Text.format(
              "In %s several headings could mean shares, and %s was taken. Choose with %s.",
              lines.name(),
              Text.quote(table.header().text(table.shares())),
              Advice.either("ReadOptions.column", "--shares-column")));
    }
    if (!table.certain() && body.stream().noneMatch(cells::multipliesOut)) {
      String heading = Text.quote(table.header().text(table.shares()));
      if (table.price() >= 0 && PositionColumns.filled(table.header()) > 2) {
        throw Checks.invalid(
            "%s: %s could be shares or money, and no value settles it. If it is shares, name it"
                + " with %s.",
            lines.name(), heading, Advice.either("ReadOptions.column", "--shares-column"));
      }
      doubt(
          Text.format(
              "In %s the column %s was taken for numbers of shares, and row %d for its header. If"
                  + " it is money or weights, these holdings are wrong. Head it with Shares to"
                  + " settle that.",
              lines.name(), heading, table.header().number()));
    }
  }

  /** Takes a remark or a title among the rows. */
  void note(Line line) {
    part = line.text(0);
  }

  private String soleAsset() {
    String given = hints.get(Hints.Key.ASSET);
    Matcher titled = LOTS_OF.matcher(title);
    if (given == null && !titled.find()) {
      throw Checks.invalid(
          "%s has no column of symbols: its rows begin with %s, as lots of one asset do. Name that"
              + " asset with %s, or add a column headed Symbol.",
          lines.name(), Text.quote(table.header().text(table.name())), Hints.Key.ASSET.option());
    }
    return given != null ? given : Objects.requireNonNullElse(titled.group(1), titled.group(2));
  }

  void add(Line row) {
    if (IntStream.range(table.width(), row.width()).anyMatch(c -> !row.isEmpty(c))) {
      throw cells.invalid(
          row, "has more cells than the header. Put quotes around any that contain the separator");
    }
    String label =
        IntStream.concat(Arrays.stream(table.labels()), IntStream.of(0))
            .filter(c -> !row.hasValue(c) || (c == table.name() && !row.isEmpty(c)))
            .mapToObj(row::name)
            .findFirst()
            .orElse("");
    List<String> naming = table.each(row, BrokerWords.ACCOUNTS);
    String account = accounts.add(naming.isEmpty() ? List.of(title) : naming);
    boolean wanted = accounts.isChosen(account);
    double value = cells.known(row, table.value(row));
    String summed = label.replaceFirst("(?i)^(sub)?total\\W+|\\W+(sub)?total$", "");
    if (!summed.equals(label) && has(summed)) {
      return;
    }
    if (isTotal(row, label)) {
      reconciliation.addTotal(row, value);
      return;
    }
    if (LotRows.isSold(table, row)) {
      leaveOut(label + " in row " + row.number() + ", which was sold");
      return;
    }
    boolean isCash = isCash(row, label);
    if (!isCash
        && row.isEmpty(table.shares())
        && row.isEmpty(table.price())
        && Math.abs(value) > 0) {
      addBareValue(row, label, value);
      return;
    }
    if (isCash && worth != 0 && Math.abs(value - worth) <= AGREEMENT) {
      doubt(
          Text.format(
              "In %s, row %d was taken for cash, but equals the sum of the rows above it. Check"
                  + " that it is no total.",
              lines.name(), row.number()));
    }
    worth += Double.isNaN(value) ? 0 : value;
    reconciliation.add(row, isCash ? cells.known(row, cells.cashColumn(row)) : value, isCash);
    if (wanted && value != 0) {
      currencies.add(isCash ? cells.cashCurrency(row, label) : table.currency(row));
      currencies.add(
          Currencies.CODE.matcher(cells.valueHeading(row)).find()
              ? Currencies.in(cells.valueHeading(row))
              : "");
    }
    if (wanted && isCash) {
      addCash(row, cells.cashColumn(row), label, account);
    } else if (wanted && (value != 0 || row.hasNumber(table.shares()))) {
      positions.add(
          cells, row, soleAsset.isEmpty() ? label : soleAsset, account, part, !soleAsset.isEmpty());
    }
  }

  private void addBareValue(Line row, String label, double value) {
    if (BrokerWords.says(BrokerWords.ACCRUED, label)) {
      reconciliation.addAccrued(value);
    } else if (!BrokerWords.says(BrokerWords.RESTATED, label)) {
      bareValues.put(row, value);
    }
    leaveOut(label + " in row " + row.number());
  }

  private boolean isTotal(Line row, String label) {

    if (!BrokerWords.says(BrokerWords.TOTAL, label)) {
      return false;
    }
    // A company may be called Total. A sum of the shares above is not it.
    double sum = positions.shares.values().stream().mapToDouble(Double::doubleValue).sum();
    return !row.hasNumber(table.shares())
        || (!cells.multipliesOut(row)
            && (!row.hasNumber(table.price()) || positions.shares.size() > 1)
            && DoubleStream.of(0, sum, sum + cash.amount())
                .anyMatch(
                    total -> Math.abs(cells.number(row, table.shares()) - total) <= AGREEMENT));
  }

  private boolean isCash(Line row, String label) {
    boolean atPar = row.hasNumber(table.price()) && cells.number(row, table.price()) == 1;
    int amount = cells.cashColumn(row);
    if (BrokerWords.SWEEP.matcher(label).matches()
        || (atPar && Currencies.CODE.matcher(label).matches())
        || (BrokerWords.says(BrokerWords.MARGIN, label)
            && row.hasNumber(amount)
            && cells.number(row, amount) <= 0)
        || (atPar && BrokerWords.SWEEP_DESCRIPTION.matcher(row.joined()).find())) {
      return true;
    }
    boolean cashWords = BrokerWords.says(BrokerWords.CASH, label);
    if (cashWords
        && row.hasNumber(table.shares())
        && row.hasNumber(table.price())
        && !atPar
        && cells.number(row, table.price()) != 0) {
      if (label.equals("CASH") && cells.multipliesOut(row)) {
        return false;
      }
      throw cells.invalid(row, "is named as cash, but has a price. Rename it if it is a security");
    }
    double units = cells.known(row, table.shares());
    if (cashWords
        && units != 0
        && table.price() < 0
        && Currencies.in(row.joined()).isEmpty()
        && Math.abs(Math.log(cells.known(row, table.value(row)) / units))
            > Reconciliation.AGREEMENT) {
      doubt(
          Text.format(
              "In %s, row %d was taken for cash, though its quantity is not its value. Rename it if"
                  + " it is a security.",
              lines.name(), row.number()));
    }
    return cashWords;
  }

  /** Takes a line above the table that has only a word for cash and an amount. */
  void addIfCash(Line line) {
    if (PositionColumns.filled(line) == 2
        && BrokerWords.says(BrokerWords.CASH, line.text(0))
        && line.hasNumber(1)) {
      addCash(line, 1, line.text(0));
    }
  }

  void addCash(Line row, int column, String label) {
    addCash(row, column, label, title);
  }

  private void addCash(Line row, int column, String label, String account) {
    double amount = values.read(row, column, label);
    if (Double.isNaN(amount) && Words.fold(label).startsWith("futures")) {
      return;
    }
    if (Double.isNaN(amount) || row.text(column).contains("%")) {
      throw cells.invalid(row, "is cash, but has no amount of money. Fill it in or remove the row");
    }
    if (column == table.shares() && label.equalsIgnoreCase("cash") && cashEntry == null) {
      cashEntry = new Holdings.CashEntry(label, amount, true);
    }
    if (accounts.isChosen(account) || account.isEmpty()) {
      cash.add(account, row.number(), label, amount, cells.cashCurrency(row, label));
    }
  }

  /** Takes one lot of the position in an earlier row, which has all of its shares. */
  void addLot(Line row, Line position) {
    positions.dated.removeLast(position.number());
    positions.dated.add(cells, row, row.name(table.name()), cells.count(row, table.shares()));
  }

  boolean has(String name) {
    return positions.has(name);
  }

  void leaveOut(String what) {
    leftOut.add(what);
  }

  /** Leaves out a table that is not understood. */
  void passOver(Line header) {
    doubt(
        Text.format(
            "In %s the table from row %d on, %s, was left out, since it has no column of shares."
                + " Check that nothing in it is held.",
            lines.name(), header.number(), Text.quote(header.joined())));
  }

  void doubt(String message) {
    cautions.add(new Remark(Caution.Kind.READING_ASSUMED, message));
  }

  /** Takes out the rows that only sum others, and cautions where one may. */
  private void settleSums() {
    for (Parts parts : positions.lots.values()) {
      parts
          .sum()
          .ifPresent(
              sum -> {
                positions.shares.merge(sum.label(), -sum.amount(), Double::sum);
                positions.dated.removeSum(
                    sum.row(), parts.counted().stream().map(Parts.Part::row).toList());
              });
    }
    for (Parts parts :
        Stream.concat(positions.lots.values().stream(), cash.accounts().stream()).toList()) {
      parts.sum().ifPresent(sum -> leaveOut("row " + sum.row() + ", which sums others"));
      parts.sum().ifPresent(sum -> reconciliation.remove(sum.row()));
      parts
          .doubtful()
          .ifPresent(
              sum ->
                  doubt(
                      Text.format(
                          "In %s, row %d (%s) was added to other rows, but equals their sum. Remove"
                              + " it if it is only their total.",
                          lines.name(), sum.row(), Text.oneLine(sum.label()))));
    }
  }

  Holdings holdings() {
    bareValues.forEach(
        (row, value) -> {
          if (!reconciliation.sums(row.number(), value)) {
            throw cells.invalid(row, Positions.NO_SHARES);
          }
        });
    checkNotWeights();
    cash.checkOneCurrency(lines.name());
    currencies.remove("");
    if (currencies.size() > 1) {
      cautions.add(
          Remark.of(
              Caution.Kind.MIXED_CURRENCIES,
              "%s has rows in %s. The prices must all be in the currency of the cash: convert them"
                  + " with inCurrency.",
              lines.name(),
              Text.list(currencies)));
    }
    settleSums();
    cautions.addAll(reconciliation.cautions());
    List<String> read = accounts.read();
    if (positions.shares.isEmpty() && cash.accounts().isEmpty()) {
      throw Checks.invalid(
          "%s has no row with a name and a number. Write rows such as AAPL,10.", lines.name());
    }
    if (read.size() > 1) {
      doubt(
          Text.format(
              "%s has %d accounts, which were added up: %s. An order may then not fit any one of"
                  + " them. Choose one with %s.",
              lines.name(),
              read.size(),
              Text.list(read),
              Advice.either("ReadOptions.section", "--account")));
    }
    List<Map.Entry<String, String>> notes =
        Stream.of(
                Map.entry("Holdings from", lines.name() + ": " + table.describe(soleAsset)),
                Map.entry("Encoding assumed", lines.assumption(hints)),
                Map.entry("Account", hints.has(Hints.Key.SECTION) ? Text.list(read) : ""),
                Map.entry(
                    Shelter.NOTE,
                    Text.list(
                        Stream.concat(read.stream(), Stream.of(Sources.stem(lines.name())))
                            .filter(Shelter::isNamedBy)
                            .toList())),
                Map.entry(Holdings.CASH, Text.list(cash.rows())),
                Map.entry("Added up from several rows", Text.list(positions.added)),
                Map.entry("Counted, but pledged or blocked", Text.list(positions.blocked)),
                Map.entry("Without a symbol", Text.list(positions.described)),
                Map.entry("Left out of the holdings", Text.list(leftOut)))
            .filter(note -> !note.getValue().isEmpty())
            .toList();
    Map<String, Double> worths = new HashMap<>();
    positions.lots.values().stream()
        .flatMap(parts -> parts.counted().stream())
        .forEach(part -> worths.merge(part.label(), part.value(), Double::sum));
    worths.values().removeIf(value -> value.isNaN());
    List<ListedLot> lots = positions.dated.lots();
    List<String> flaws =
        lots.stream().map(ListedLot::flaw).filter(flaw -> !flaw.isEmpty()).toList();
    if (!flaws.isEmpty()) {
      cautions.add(
          Remark.of(
              Caution.Kind.GAIN_UNKNOWN,
              "%s A plan with taxes needs every lot's date and cost.",
              Text.sentences(flaws)));
    }
    return new Holdings(
        positions.shares,
        lots,
        cash.amount(),
        cash.currency(),
        worths,
        cashEntry,
        hints.has(Hints.Key.TRUSTED),
        notes,
        List.copyOf(cautions));
  }

  /** Fractions that add up to one are weights, unless a heading says otherwise. */
  private void checkNotWeights() {
    double sum =
        cash.amount() + positions.shares.values().stream().mapToDouble(Double::doubleValue).sum();
    if ((!table.certain() || table.header().width() == 0)
        && positions.shares.size() > 1
        && Math.abs(sum - 1) < AGREEMENT
        && positions.shares.values().stream().anyMatch(count -> count != Math.rint(count))) {
      throw Checks.invalid(
          "The numbers in %s add up to 1, as weights do. Give the number of shares of each asset,"
              + " under the heading Shares.",
          lines.name());
    }
  }
}
