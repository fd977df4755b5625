package fusefolio.internal.view.page;

import fusefolio.internal.support.Text;
import tech.tablesaw.api.Table;

/**
 * An ordinary table that jshell shows with a notebook's digits, also after sorting and filtering.
 * Tablesaw's {@code print} still gives every digit.
 */
final class StyledTable extends Table {
  StyledTable(Table table) {
    super(table.name(), table.columns());
  }

  @Override
  public Table copy() {
    return new StyledTable(super.copy());
  }

  @Override
  public Table emptyCopy() {
    return new StyledTable(super.emptyCopy());
  }

  @Override
  public Table emptyCopy(int rows) {
    return new StyledTable(super.emptyCopy(rows));
  }

  @Override
  public Table selectColumns(String... names) {
    return new StyledTable(super.selectColumns(names));
  }

  @Override
  public String toString() {
    Grid.Shown shown = TablePage.grid(this).brief(columnCount());
    return Text.oneLine(shown.caption()) + "\n" + GridText.of(shown);
  }
}
