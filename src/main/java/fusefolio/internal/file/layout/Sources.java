package fusefolio.internal.file.layout;

import fusefolio.InvalidInputException;
import fusefolio.internal.file.cell.Bytes;
import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.parquet.ParquetLines;
import fusefolio.internal.file.text.TextLines;
import fusefolio.internal.file.text.Unpacking;
import fusefolio.internal.file.workbook.TableLines;
import fusefolio.internal.file.workbook.Workbook;
import fusefolio.internal.file.workbook.WorkbookLines;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.OutputFiles;
import fusefolio.internal.support.Progress;
import fusefolio.internal.support.Text;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import tech.tablesaw.api.Table;

/** Opens files, folders and archives by their content, and reads the tables in them. */
public final class Sources {
  private static final Pattern DATA_NAME =
      Pattern.compile(
          "(?i)(?![.]|~\\$|readme|licen[cs]e).*\\.(csv|tsv|txt|xlsx|xlsm|parquet|pq|gz|zip)");
  private static final Pattern ENDINGS =
      Pattern.compile("(?i)(\\.(csv|tsv|txt|dat|xlsx|xlsm|parquet|pq|snappy|zstd|gzip|gz|zip))+$");

  private static final String GZIP = "\u001f\u008b";
  private static final String ZIP = "PK\u0003\u0004";
  private static final String PARQUET = "PAR1";
  private static final String OLD_OFFICE = "\u00d0\u00cf\u0011\u00e0";

  private Sources() {}

  /** What to do with the rows of each table-like part of a file. */
  public interface Use<T> {
    T of(Lines lines, Hints hints) throws IOException;
  }

  /** Reads files and folders, and joins them by date. */
  public static Sheet read(List<Path> paths, Hints hints) {
    List<Path> files = files(paths);
    if (files.isEmpty()) {
      throw Checks.invalid("No file was given. Give at least one.");
    }
    Join join = new Join("file");
    return Progress.track(
        "Reading",
        files.size(),
        progress -> {
          for (int k = 0; k < files.size(); k++) {
            progress.reach(k);
            // Writers of data sets leave parts without rows.
            if (files.size() == 1 || !isEmptyPart(files.get(k))) {
              open(
                      files.get(k),
                      hints,
                      (lines, own) ->
                          lines.isEmpty() && files.size() > 1
                              ? Optional.<Sheet>empty()
                              : Optional.of(Tabular.read(lines, own)))
                  .forEach(sheet -> sheet.ifPresent(join::add));
            }
          }
          return join.sheet();
        });
  }

  /** An empty file of text may be a download that failed, and is an error. */
  private static boolean isEmptyPart(Path file) {
    return name(file).matches("(?i).*\\.(parquet|pq)")
        && Files.isRegularFile(file)
        && file.toFile().length() == 0;
  }

  /** Reads text that is packed by gzip, as the bundled data are. */
  public static Sheet readPacked(String name, Bytes packed, Hints hints) {
    try {
      return Tabular.read(
          TextLines.of(name, () -> new GZIPInputStream(packed.open()), hints), hints);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  public static Sheet read(Table table, Hints hints) {
    TableLines lines = new TableLines(table);
    try {
      return Tabular.read(lines, hints);
    } catch (IOException e) {
      throw unreadable(lines.name(), e);
    }
  }

  /** Returns the titles of the tables in a file. */
  public static List<String> sections(Path file) {
    return open(file, Hints.NONE, (lines, hints) -> Tabular.titles(lines)).stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Returns a file's name without its endings. */
  public static String stem(String name) {
    return ENDINGS.matcher(name).replaceFirst("");
  }

  /** Returns the files that are read for these files and folders. */
  public static List<Path> files(List<Path> paths) {
    return paths.stream().flatMap(path -> files(path).stream()).toList();
  }

  private static List<Path> files(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> entries = entries(path)) {
      List<Path> files =
          entries
              .filter(
                  entry -> Files.isRegularFile(entry) && DATA_NAME.matcher(name(entry)).matches())
              .limit(FileLimits.FILES + 1L)
              .sorted()
              .toList();
      if (files.isEmpty() || files.size() > FileLimits.FILES) {
        throw Checks.invalid(
            "The folder %s has %s of data (.csv, .tsv, .txt, .xlsx, .parquet, .gz or .zip). Give"
                + " one with 1 to %,d.",
            path, Text.count(files.size(), "file"), FileLimits.FILES);
      }
      return files;
    } catch (IOException e) {
      throw unreadable(path.toString(), e);
    }
  }

  /**
   * Lists a folder, and within it the partitions of a Parquet data set, such as {@code ticker=KO}.
   */
  private static Stream<Path> entries(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (Stream<Path> listed = Files.list(folder)) {
      for (Path entry : listed.limit(2L * FileLimits.FILES).toList()) {
        boolean partition =
            Partitions.FOLDER.matcher(name(entry)).matches()
                && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
        (partition ? entries(entry) : Stream.of(entry)).forEach(entries::add);
      }
    }
    return entries.stream();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  public static <T> List<T> open(Path file, Hints hints, Use<T> use) {
    Partitions partitions = new Partitions(file);
    String name = partitions.asset().orElse(name(file));
    try {
      long size = Files.size(file);
      FileLimits.checkFile(name, size);
      if (!Files.isRegularFile(file)) {
        throw Checks.invalid(
            "%s is a pipe or a device, which cannot be read twice. Save the data to a file.", file);
      }
      String magic;
      try (InputStream in = Files.newInputStream(file)) {
        magic = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
      }
      if (magic.equals(OLD_OFFICE)) {
        throw Checks.invalid(
            "%s is an old .xls workbook, or has a password. Save it as .xlsx or CSV.", name);
      }
      if (magic.equals(PARQUET)) {
        return List.of(use.of(ParquetLines.of(name, file, partitions.date()), hints));
      }
      if (magic.equals(ZIP)) {
        return archive(file, hints, use);
      }
      Bytes plain = () -> Files.newInputStream(file);
      return List.of(
          use.of(
              TextLines.of(
                  name,
                  magic.startsWith(GZIP)
                      ? () -> new Unpacking(new GZIPInputStream(plain.open(), 1 << 16), name, size)
                      : plain,
                  hints),
              hints));
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  private static <T> List<T> archive(Path file, Hints hints, Use<T> use) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      List<? extends ZipEntry> entries =
          zip.stream().filter(entry -> !entry.isDirectory()).toList();
      Unpacking.verify(name(file), Files.size(file), zip, entries);
      if (zip.getEntry("xl/workbook.xml") != null) {
        return List.of(workbook(file, zip, hints, use));
      }
      List<T> results = new ArrayList<>();
      for (ZipEntry entry : entries) {
        String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
        if (DATA_NAME.matcher(name).matches() && !name.matches("(?i).*\\.(parquet|pq)")) {
          results.add(use.of(TextLines.of(name, () -> zip.getInputStream(entry), hints), hints));
        }
      }
      if (results.isEmpty()) {
        throw Checks.invalid(
            "%s holds no .csv, .tsv or .txt file, and is no .xlsx workbook. Save the data in one of"
                + " those forms.",
            name(file));
      }
      return results;
    } catch (IllegalArgumentException e) {
      throw new IOException("the archive is damaged", e);
    }
  }

  /** Uses the sheet that the section names, or the only one with numbers. */
  private static <T> T workbook(Path file, ZipFile zip, Hints hints, Use<T> use)
      throws IOException {
    List<WorkbookLines> sheets = Workbook.sheets(name(file), Files.size(file), zip);
    String wanted = hints.get(Hints.Key.SECTION);
    if (wanted != null
        && (sheets.size() > 1
            || sheets.stream().anyMatch(sheet -> sheet.sheet().equalsIgnoreCase(wanted)))) {
      return use.of(
          sheets.get(
              Tabular.choose(
                  name(file), sheets.stream().map(WorkbookLines::sheet).toList(), wanted)),
          hints.without(Hints.Key.SECTION));
    }
    List<WorkbookLines> dated = new ArrayList<>();
    List<WorkbookLines> numeric = new ArrayList<>();
    for (WorkbookLines sheet : sheets) {
      Section section = Sections.after(sheet, -1);
      if (section != null) {
        (section.dated() && section.sample().size() > 1 ? dated : numeric).add(sheet);
      }
    }
    List<WorkbookLines> candidates = dated.isEmpty() ? numeric : dated;
    if (candidates.isEmpty()) {
      throw Checks.invalid(
          "%s has no sheet with rows of numbers. Give a header, then a row for each date with its"
              + " values.",
          name(file));
    }
    if (candidates.size() > 1) {
      throw Checks.invalid(
          "%s has %s with data, among %s. Choose one with %s.",
          name(file),
          Text.count(candidates.size(), "sheet"),
          Text.list(sheets.stream().map(WorkbookLines::sheet).toList()),
          Hints.Key.SECTION.option());
    }
    return use.of(candidates.get(0), hints);
  }

  private static InvalidInputException unreadable(String name, IOException failure) {
    if (failure instanceof CharacterCodingException) {
      return Checks.invalid(
          "Cannot read %s: some bytes do not fit its encoding. Name the right one with %s.",
          name, Hints.Key.ENCODING.option());
    }
    boolean packed = failure instanceof ZipException || failure instanceof EOFException;
    return Checks.invalid(
        "Cannot read %s: %s.",
        name, packed ? "it is damaged or cut short; get it again" : OutputFiles.reason(failure));
  }
}
