package fusefolio.internal.file.cell;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words that give a column its role, in the languages of common vendors. */
public final class Words {
  /** What a column of a single asset holds. The order is the order of preference. */
  public enum Field {
    ADJUSTED(
        "adj(usted)?(close|closing|price|prc|last)?(price)?|closeadj(usted)?|closingpriceadjusted|totalreturnindex|totreturnindex\\w*"),
    CLOSE(
        "close(last|price)?|closing(price)?|last(price|trade)?|pxlast|settle(ment)?|dernier|cloture|schluss(kurs)?|zuletzt|ultimo|cierre|chiusura|laatste|slot(koers)?|fechamento|zamkniecie"),
    PRICE("prices?|prc|prccd|px|nav|level|kurs|cours|prix|preis|precio|prezzo|preco|koers"),
    RETURN("(total|daily|weekly|monthly|simple|mth|dly)?ret(urns?)?|rendite|rendement"),
    VALUE("values?|valeur|wert|valor|valore"),
    OTHER(
        "(adj)?(open(ing)?|high|low|max|min|vol(ume[n]?)?)(price)?|px(open|high|low|volume)|bid|ask|vwap|change|chg|(percent|pct)change|var(iation)?|dividend(s|amount)?|exdividend|stocksplits|split(coefficient|ratio|factor)|capitalgains|openint(erest)?|turnover|retx|shrout|ouv(erture)?|plushaut|plusbas|eroffn(ung)?|erster|hoch|tief|apertura|abertura|maximo|minimo|massimo|otwarcie|najwyzszy|najnizszy|wolumen");

    private final Pattern pattern;

    Field(String pattern) {
      this.pattern = Pattern.compile(pattern);
    }
  }

  private static final Pattern DATE =
      Pattern.compile(
          "\\w*date\\w*|datum|data|fecha|dt|caldt|time(stamp)?|days?|weeks?|months?|quarters?|years?|yyyy\\w*|period[eo]?|mois|monat|jahr|annee|jour|tag");
  private static final Pattern LABEL =
      Pattern.compile("|index|label|row|obs(ervation)?|unnamed0|c0");

  /** The names of a long file's column of assets, the most telling first. */
  private static final List<Pattern> ASSET =
      Stream.of(
              "\\w*(ticker|symbol)s?|tic",
              "permno|gvkey|isin|cusip|sedol|ric|wkn",
              "(asset|stock|security|instrument|fund|series|company)(id|name|code)?|variable",
              "name|code|id")
          .map(Pattern::compile)
          .toList();

  private static final Pattern UNIT =
      Pattern.compile(
          "(in)?(|usd|eur|gbp|gbx|chf|jpy|cad|aud|sek|nok|dkk|cny|hkd|percent|pct|points)|currency|ccy");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(grand|sub)?totals?|sum(me|ma)?|average|avg|mean|median|std(dev|ev)?|min(imum)?|max(imum)?|count|highest|lowest|moyenne|mittelwert|gesamt");
  private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\d]");
  private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*\\]|^\\d\\.");

  private Words() {}

  /** Returns a text's letters and digits, in lower case and without accents. */
  public static String fold(String text) {
    return NOT_A_LETTER
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  public static @Nullable Field field(String heading) {
    String word = fold(BRACKETS.matcher(heading).replaceAll(""));
    return Arrays.stream(Field.values())
        .filter(field -> field.pattern.matcher(word).matches())
        .findFirst()
        .orElse(null);
  }

  public static boolean isDate(String heading) {
    return DATE.matcher(fold(heading)).matches();
  }

  /** Tells whether a heading is empty or one that a program gives to its row numbers. */
  public static boolean isLabel(String heading) {
    return heading.isEmpty()
        || (!fold(heading).isEmpty() && LABEL.matcher(fold(heading)).matches());
  }

  /**
   * Returns how surely a heading names the column of assets: zero for most surely, and −1 for not
   * at all.
   */
  public static int assetRank(String heading) {
    return IntStream.range(0, ASSET.size())
        .filter(k -> ASSET.get(k).matcher(fold(heading)).matches())
        .findFirst()
        .orElse(-1);
  }

  public static boolean isUnit(String text) {
    return UNIT.matcher(fold(text)).matches();
  }

  public static boolean isSummary(String label) {
    return SUMMARY.matcher(fold(label)).matches();
  }
}
