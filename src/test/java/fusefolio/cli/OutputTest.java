package fusefolio.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Outputs that are files. Those that need a shell's redirections are in test_output.py. */
@DisabledOnOs(OS.WINDOWS)
class OutputTest {
  private static final String PRICES =
      "Date,A,B\n2020-01-31,10,20\n2020-02-29,11,19\n2020-03-31,12,21\n";

  @TempDir Path folder;
  private Path data;
  private Path input;

  @BeforeEach
  void writeAFolderOfData() throws IOException {
    data = Files.createDirectory(folder.resolve("data"));
    input = Files.writeString(data.resolve("p.csv"), PRICES);
  }

  private static void assertRefused(Run run, String cause) {
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({
    "solve,--csv", "solve,--report", "solve,--trades",
    "backtest,--csv", "backtest,--report", "tune,--csv",
    "tune,--report", "orders,--csv", "orders,--report",
    "inspect,--csv", "inspect,--report"
  })
  void noOutputReplacesAnInputUnderAnyName(String command, String option) throws IOException {
    Path linkedFolder = Files.createSymbolicLink(folder.resolve("linked"), data);
    Path folderOfLinks = Files.createDirectory(folder.resolve("links"));
    Path link = Files.createSymbolicLink(folderOfLinks.resolve("soft.csv"), input);
    Path hardLink = Files.createLink(folder.resolve("hard.csv"), input);

    for (Path read : List.of(input, data, linkedFolder, folderOfLinks)) {
      for (Path written :
          List.of(
              input,
              link,
              hardLink,
              linkedFolder.resolve("p.csv"),
              data.resolve("../data/p.csv"))) {
        assertRefused(Run.of(command, read, option, written), "already an input");
      }
    }
    assertThat(input).hasContent(PRICES);
  }

  @Test
  void ordersKeepTheFileOfShares() throws IOException {
    Path shares = Files.writeString(folder.resolve("shares.csv"), "A,1");
    assertRefused(Run.of("orders --shares", shares, "--csv", shares), "already an input");
    assertThat(shares).hasContent("A,1");
  }

  @Test
  void aFileInAnInputFolderThatIsNotReadCanBeReplaced() throws IOException {
    Path report = Files.writeString(data.resolve("data.html"), "old");
    assertThat(Run.of("inspect", data, "--report", report).code()).isZero();
    assertThat(report).content().startsWith("<!DOCTYPE html>");
  }

  @Test
  void twoOutputsCannotMeetInAFileThatIsNotThereYet() throws IOException {
    Path fresh = data.resolve("new.csv");
    for (Path other :
        List.of(
            Files.createSymbolicLink(folder.resolve("linked"), data).resolve("new.csv"),
            Files.createSymbolicLink(folder.resolve("link.csv"), fresh))) {
      assertRefused(Run.of("solve --csv", fresh, "--trades", other), "already an output");
    }
    assertThat(fresh).doesNotExist();
  }

  @Test
  void aReadOnlyFileIsRefusedEvenForRoot() throws IOException {
    Path kept = Files.writeString(folder.resolve("kept.csv"), "mine");
    Files.setPosixFilePermissions(kept, PosixFilePermissions.fromString("r--r--r--"));
    for (Path name : List.of(kept, Files.createSymbolicLink(folder.resolve("link.csv"), kept))) {
      assertRefused(Run.of("inspect", input, "--csv", name), "read-only");
    }
    assertThat(kept).hasContent("mine");
  }

  @Test
  void aLinkStaysALinkAndItsFileKeepsItsPermissions() throws IOException {
    Path target = folder.resolve("target.csv");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), target.getFileName());
    assertThat(Run.of("inspect", input, "--csv", link).code()).isZero();
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
    assertThat(Run.of("inspect", input, "--select B --csv", link).code()).isZero();

    assertThat(link).isSymbolicLink();
    assertThat(target).content().startsWith("Date,B\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
        .isEqualTo("rw-------");
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void aFolderAndALoopOfLinksAreRefused() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop.csv"), Path.of("loop.csv"));
    assertRefused(Run.of("inspect", input, "--csv", loop), "loop");
    assertRefused(Run.of("inspect", input, "--csv", data), "is a folder");
  }
}
