package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @TempDir Path folder;

  private Path book(String rows) throws IOException {
    return Files.write(folder.resolve("a.xlsx"), Workbooks.of(false, Map.of("Prices", rows)));
  }

  @Test
  void theLimitsOnCellsAndColumnsHold() throws IOException {
    Path file =
        book(
            "<row><c r=\"XFD1\"><v>1</v></c></row>".repeat(5)
                + Workbooks.SHEET
                + "<row><c r=\"A1\" s=\"1\"><v>43832</v></c><c r=\"ZZZZ1\"><v>1</v></c></row>");
    assertInvalid(() -> Prices.read(file), "past column 16,384");
    book(Workbooks.SHEET.replace("Closing prices", "x".repeat(10_001)));
    assertInvalid(() -> Prices.read(file), "over 10,000 characters");
    book(Workbooks.SHEET + "<row><c r=\"XFD1\" t=\"str\"><v>a</v></c></row>".repeat(20_000));
    assertInvalid(() -> Prices.read(file), "cells far from the data");
  }

  @Test
  void emptyCellsWithAStyleCostNothing() throws IOException {
    assertThat(
            Prices.read(book(Workbooks.SHEET + "<row><c r=\"XFD1\" s=\"1\"/></row>".repeat(20_000)))
                .labels())
        .containsExactly("2020-01-02", "2020-01-03");
  }

  @Test
  void aFormulaThatGivesAnEmptyTextIsAGap() throws IOException {
    Prices prices =
        Prices.read(
            book(
                Workbooks.SHEET.replace(
                    "<c r=\"C5\"><f>C4*2</f><v>2.468</v>",
                    "<c r=\"C5\" t=\"str\"><f>T(0)</f><v></v>")));
    assertThat(prices.matrix().col(0)).containsExactly(1.234, Double.NaN);
  }

  /** JDK 24 and later count each escaped character towards a limit on entities. */
  @Test
  void manyFormulasWithEscapedSignsAreSound() throws IOException {
    String rows =
        IntStream.range(0, 60_000)
            .mapToObj(
                t ->
                    "<row><c s=\"1\"><v>"
                        + (1000 + t)
                        + "</v></c><c><f>IF(A1&lt;&gt;0,5,6)</f><v>5</v></c></row>")
            .collect(
                Collectors.joining(
                    "", "<row><c t=\"str\"><v>Date</v></c><c t=\"str\"><v>X</v></c></row>", ""));
    assertThat(Prices.read(book(rows)).dates()).hasSize(60_000);
  }

  @Test
  void aFormulaWithoutAValueAsksForARecalculation() {
    assertInvalid(
        () -> Prices.read(CasesTest.FOLDER.resolve("workbook_unsaved_formula.xlsx")),
        "recalculate");
  }
}
