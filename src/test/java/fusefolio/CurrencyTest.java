package fusefolio;

import static fusefolio.AccountChecksTest.said;
import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurrencyTest {
  @TempDir Path folder;

  private Prices read(String content) throws IOException {
    return Prices.read(
        Files.writeString(
            Files.createTempFile(folder, "prices", ".csv"), content.replace('~', '\n')));
  }

  private Prices rates() throws IOException {
    return read("Date,EURUSD,USDGBP~2024-03-08,1.25,0.8~2024-03-12,1.6,0.5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,A,B,C~Currency,EUR,USD,GBp~2024-03-11,10,20,400~2024-03-12,11,24,800",
        "Date,Symbol,Close,Currency~2024-03-11,A,10,EUR~2024-03-12,A,11,EUR~2024-03-11,B,20,USD~2024-03-12,B,24,USD~2024-03-11,C,400,GBX~2024-03-12,C,800,GBX"
      })
  void currenciesAreNamedAndConvertedAtTheLastRateKnown(String content) throws IOException {
    Prices mixed = read(content);
    assertThat(said(mixed.cautions(), Caution.Kind.MIXED_CURRENCIES))
        .contains("EUR for A", "USD for B", "GBX for C");
    assertThat(said(mixed.toReturns().cautions(), Caution.Kind.MIXED_CURRENCIES)).isNotEmpty();
    assertThat(said(mixed.select("A").cautions(), Caution.Kind.MIXED_CURRENCIES)).isEmpty();

    Prices euros = mixed.inCurrency("EUR", rates());
    assertThat(euros.matrix().row(0)).containsExactly(new double[] {10, 16, 4}, within(1e-12));
    assertThat(euros.matrix().row(1)).containsExactly(new double[] {11, 15, 10}, within(1e-12));
    Prices rates = rates();
    assertInvalid(() -> mixed.inCurrency("EUR", rates, Map.of("C", "GBP")), "'C' is in GBX");
    assertThat(said(euros.cautions(), Caution.Kind.MIXED_CURRENCIES)).isEmpty();
    assertThat(euros.inCurrency("USD", rates()).matrix().col(1))
        .containsExactly(new double[] {20, 24}, within(1e-12));
  }

  @Test
  void whatCannotBeConvertedIsRefused() throws IOException {
    Prices plain = read("Date,A,B~2024-03-11,10,20~2024-04-12,11,24");
    Prices rates = rates();
    assertInvalid(() -> plain.inCurrency("EUR", rates), "inCurrency");
    assertInvalid(() -> plain.inCurrency("EUR", rates, Map.of("B", "JPY")), "JPYEUR");
    assertInvalid(
        () -> plain.inCurrency("EUR", rates, Map.of("B", "USD")), "no rate on 2024-04-12");
  }
}
