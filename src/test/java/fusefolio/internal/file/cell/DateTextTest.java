package fusefolio.internal.file.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DateTextTest {
  @Test
  void anIsoDateIsTheDayThatJavaWrote() {
    LocalDate.of(1999, 1, 1)
        .datesUntil(LocalDate.of(2001, 1, 1))
        .forEach(
            day ->
                assertThat(DateText.parse(day.toString()).resolve(DateText.Order.DMY))
                    .isEqualTo(day));
  }

  @Test
  void aTextNearTheIsoShapeReadsAsItDoesBehindASpreadsheetsApostrophe() {
    SplittableRandom random = new SplittableRandom(1);
    String others = "0123456789-/.+ :aQ\uff12";
    for (int trial = 0; trial < 5_000; trial++) {
      char[] text =
          String.format(
                  Locale.ROOT,
                  "%04d-%02d-%02d",
                  random.nextInt(10_000),
                  random.nextInt(100),
                  random.nextInt(100))
              .toCharArray();
      text[random.nextInt(text.length)] = others.charAt(random.nextInt(others.length()));
      String cell = new String(text);
      assertThat(DateText.parse(cell)).as(cell).isEqualTo(DateText.parse("'" + cell));
    }
  }
}
