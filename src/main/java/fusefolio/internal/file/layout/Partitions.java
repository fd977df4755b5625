package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.DateText;
import fusefolio.internal.file.cell.Words;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The folders of a Parquet data set, such as {@code ticker=KO}, which hold what their files' rows
 * leave out.
 */
final class Partitions {
  static final Pattern FOLDER = Pattern.compile("(\\w+)=(.+)");

  private final Map<String, String> values = new LinkedHashMap<>();

  Partitions(Path file) {
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      Matcher partition = FOLDER.matcher(String.valueOf(folder.getFileName()));
      if (!partition.matches()) {
        break;
      }
      values.putIfAbsent(
          Words.fold(partition.group(1)),
          URLDecoder.decode(
              partition.group(2).replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"),
              StandardCharsets.UTF_8));
    }
  }

  Optional<String> asset() {
    return first(key -> Words.assetRank(key) >= 0);
  }

  /**
   * Returns the date, from one folder or from those of a year, a month and a day; or an empty text.
   */
  String date() {
    return values.containsKey("year") && values.containsKey("month")
        ? Stream.of("year", "month", "day")
            .filter(values::containsKey)
            .map(values::get)
            .collect(Collectors.joining("-"))
        : first(Words::isRowDate).filter(text -> DateText.parse(text) != null).orElse("");
  }

  private Optional<String> first(Predicate<String> key) {
    return values.entrySet().stream()
        .filter(own -> key.test(own.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
