package fusefolio.internal.view.page;

import fusefolio.Caution;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/**
 * An ordinary table that jshell shows with a notebook's digits, also after sorting and filtering.
 * Tablesaw's {@code print} still gives every digit.
 */
final class StyledTable extends Table {
  /** What to know before acting on it. */
  final List<Caution> cautions;

  final Grid.Cut cut;

  /** Whether its columns are assets, of which many may be all zero. */
  final boolean isSparse;

  StyledTable(Table table, List<Caution> cautions, Grid.Cut cut, boolean isSparse) {
    super(table.name(), table.columns());
    this.cautions = cautions;
    this.cut = cut;
    this.isSparse = isSparse;
  }

  private Table alike(Table other) {
    return new StyledTable(other, cautions, cut, isSparse);
  }

  @Override
  public Table copy() {
    return alike(super.copy());
  }

  @Override
  public Table emptyCopy() {
    return alike(super.emptyCopy());
  }

  @Override
  public Table emptyCopy(int rows) {
    return alike(super.emptyCopy(rows));
  }

  @Override
  public Table selectColumns(String... names) {
    return alike(super.selectColumns(names));
  }

  @Override
  public String toString() {
    Grid.Shown shown = TablePage.grid(this).brief(columnCount());
    return Text.oneLine(shown.caption())
        + "\n"
        + GridText.of(shown)
        + cautions.stream()
            .map(own -> "\n\n" + Text.oneLine(own.message()))
            .collect(Collectors.joining());
  }
}
