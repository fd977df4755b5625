package fusefolio;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A random table of prices or returns, written in a random dialect. */
record Dialect(
    List<String> assets,
    List<LocalDate> dates,
    double[][] values,
    boolean returns,
    Text text,
    byte[] bytes) {
  /**
   * The file before it was packed.
   *
   * @param lines the line on which each value stands, by date and asset
   */
  record Text(String whole, Charset encoding, String header, String[][] lines) {}

  private static final List<String> NAMES =
      List.of(
          "AAPL",
          "Nestl\u00e9",
          "BRK.B",
          "Air, Sea & Land",
          "7203.T",
          "A",
          "LOW",
          "M\u00fcller; S\u00f6hne",
          "the \"best\" fund",
          "^GSPC");
  private static final List<String> DATES =
      List.of(
          "yyyy-MM-dd",
          "yyyyMMdd",
          "yyyy/MM/dd",
          "dd/MM/yyyy",
          "M/d/yyyy",
          "dd.MM.yyyy",
          "d MMM yyyy",
          "MMM d, yyyy",
          "EEEE d MMMM yyyy",
          "dd-MMM-yy",
          "yyyy-MM-dd' 16:00:00-05:00'",
          "yyyy-MM-dd'T23:30:00Z'",
          "serial");
  private static final List<String> LANGUAGES =
      List.of("en", "fr", "de", "es", "it", "nl", "pt", "sv");
  private static final List<String> ENCODINGS =
      List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
  private static final List<String> MISSING =
      List.of("", "null", "NA", "NaN", "#N/A N/A", "-", "-999", "C");

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  static Dialect of(SplittableRandom random) throws IOException {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, new Random(random.nextLong()));
    List<String> assets = names.subList(0, random.nextInt(2, 6));
    List<LocalDate> dates =
        LocalDate.of(1990, 1, 1)
            .plusDays(random.nextInt(12_000))
            .datesUntil(LocalDate.of(2030, 1, 1))
            .filter(date -> date.getDayOfWeek().getValue() <= 5)
            .limit(random.nextInt(25, 60))
            .toList();
    boolean returns = random.nextBoolean();
    boolean percent = returns && random.nextBoolean();
    String separator = pick(random, List.of(",", ";", "\t"));
    UnaryOperator<String> style = numberStyle(random, returns, percent);
    String missing = pick(random, MISSING);
    Function<LocalDate, String> dateStyle = dateStyle(random);
    boolean isLong = random.nextInt(3) == 0;

    double[][] values = new double[dates.size()][assets.size()];
    double[] level = random.doubles(assets.size(), 20, 90_000).toArray();
    List<List<String>> rows = new ArrayList<>();
    List<List<String>> rowOfValue = new ArrayList<>();
    for (int t = 0; t < values.length; t++) {
      List<String> row = new ArrayList<>(List.of(dateStyle.apply(dates.get(t))));
      for (int i = 0; i < level.length; i++) {
        double gain = 0.02 * random.nextGaussian();
        level[i] *= 1 + gain;
        String digits =
            String.format(
                Locale.ROOT,
                returns && !percent ? "%.5f" : "%,.2f",
                !returns ? level[i] : percent ? 100 * gain : gain);
        boolean gap = random.nextInt(15) == 0;
        values[t][i] =
            gap
                ? Double.NaN
                : Double.parseDouble(digits.replace(",", "")) / (percent ? 100 : 1) + 0.0;
        row.add(gap ? missing : style.apply(digits));
        if (isLong) {
          rows.add(List.of(row.get(0), assets.get(i), row.get(i + 1)));
        }
        rowOfValue.add(isLong ? rows.get(rows.size() - 1) : row);
      }
      if (!isLong) {
        rows.add(row);
      }
    }
    if (!isLong && random.nextBoolean()) {
      Collections.reverse(rows);
    }
    rows.add(
        0,
        Stream.concat(
                Stream.of(pick(random, List.of("Date", "DATE", "datum", ""))),
                isLong ? Stream.of("Ticker", "value") : assets.stream())
            .toList());
    Function<List<String>, String> line = lineStyle(random, separator);
    String laid = lay(random, rows.stream().map(line).toList(), separator);
    Charset encoding = Charset.forName(pick(random, ENCODINGS));
    String[][] lines = new String[dates.size()][assets.size()];
    for (int k = 0; k < rowOfValue.size(); k++) {
      lines[k / assets.size()][k % assets.size()] = line.apply(rowOfValue.get(k));
    }
    Text text = new Text(laid, encoding, line.apply(rows.get(0)), lines);
    return new Dialect(assets, dates, values, returns, text, encode(random, laid, encoding));
  }

  private static UnaryOperator<String> numberStyle(
      SplittableRandom random, boolean returns, boolean percent) {
    boolean comma = random.nextBoolean();
    String group = pick(random, List.of("", comma ? "." : ",", "'", "\u00a0"));
    String dress =
        returns
            ? (percent ? pick(random, List.of("#%", "# %")) : "#")
            : pick(random, List.of("#", "$#", "# \u20ac", "USD #"));
    boolean brackets = random.nextInt(4) == 0;
    return digits -> {
      String number =
          dress.replace(
              "#",
              digits
                  .replace("-", "")
                  .replace(",", "g")
                  .replace(".", comma ? "," : ".")
                  .replace("g", group));
      return !digits.startsWith("-") ? number : brackets ? "(" + number + ")" : "-" + number;
    };
  }

  private static Function<LocalDate, String> dateStyle(SplittableRandom random) {
    String pattern = pick(random, DATES);
    Locale locale = Locale.forLanguageTag(pick(random, LANGUAGES));
    return date ->
        pattern.equals("serial")
            ? "" + ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), date)
            : date.format(DateTimeFormatter.ofPattern(pattern, locale));
  }

  private static Function<List<String>, String> lineStyle(
      SplittableRandom random, String separator) {
    boolean quoteAll = random.nextInt(4) == 0;
    String padding = random.nextInt(4) == 0 ? " " : "";
    return row ->
        row.stream()
            .map(
                cell ->
                    quoteAll || cell.contains(separator) || cell.contains("\"")
                        ? "\"" + cell.replace("\"", "\"\"") + "\""
                        : padding + cell + padding)
            .collect(Collectors.joining(separator));
  }

  private static String lay(SplittableRandom random, List<String> rows, String separator) {
    List<String> lines = new ArrayList<>();
    if (random.nextBoolean()) {
      lines.addAll(List.of("Daily history, exported 2024-03-01", ""));
    }
    for (String row : rows) {
      lines.add(row);
      if (random.nextInt(30) == 0) {
        lines.add(separator.repeat(random.nextInt(3)));
      }
    }
    if (random.nextBoolean()) {
      lines.add("Source: a vendor, 2024");
    }
    return String.join(pick(random, List.of("\n", "\r\n", "\r")), lines);
  }

  private static byte[] encode(SplittableRandom random, String text, Charset encoding)
      throws IOException {
    byte[] bytes =
        ((encoding.name().startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "") + text)
            .getBytes(encoding);
    if (random.nextInt(5) > 0) {
      return bytes;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  boolean isPacked() {
    return bytes[0] == (byte) GZIPInputStream.GZIP_MAGIC;
  }

  /** Reads content as this table's kind. */
  MarketData<?> read(byte[] content) throws IOException {
    return read(returns, content);
  }

  static MarketData<?> read(boolean returns, byte[] content) throws IOException {
    Path file = Files.write(Files.createTempFile("dialect", ".csv"), content);
    try {
      return returns ? Returns.read(file) : Prices.read(file);
    } finally {
      Files.delete(file);
    }
  }
}
