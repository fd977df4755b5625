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
        "adj(usted)?(close|closing|price|prc|last)?(price)?|closeadj(usted)?|closingpriceadjusted|totalreturnindex|totreturnindex\\w*",
        "adj(usted)?close(adjusted)?closeprice\\w+|(bereinigter?|angepasster?|ber|adj)schluss(kurs)?|(coursde)?clotureajustee?|(preciode)?cierreajus(tado)?|(fechamento|fecho)ajustado|chiusura(aggiustata|rettificata)|aangepasteslot(koers)?|скорр[а-я]*закрыти[ея]",
        "調整後終値|終値調整値?|[前后]?复权(收盘)?价|수정종가|수정주가"),
    CLOSE(
        "close(last|price)?|closeclosepriceadjustedforsplits|closing(price)?|last(price|trade)?|pxlast|settle(ment)?|(dly|mth)close",
        "dernier|cloture|schluss(kurs)?|zuletzt|ultimo|cierre|chiusura|laatste|slot(koers)?|fechamento|zamkniecie|kapanıs|simdi|slutkurs|stangningskurs|terakhir",
        "終値|收[盘盤][价價]?|종가|закрытие|ценазакрытия"),
    PRICE(
        "prices?|price(usd|eur)|(dly|mth|alt)?prc|prcc[dm]|px|nav|netassetvalue|level|kurs|cours|prix|preis|precio|prezzo|preco|koers|fiyat",
        "цена|价格|價格|株価|基準価額|单位净值|가격"),
    RETURN("(total|daily|weekly|monthly|simple|mth|dly)?ret(urns?)?|rendite|rendement"),
    LOG_RETURN(
        "(daily|weekly|monthly)?(log|ln|logarithmic)(daily|weekly|monthly)?r(et(urns?)?|endite)?|ret(urns?)?(log|ln)|lret|continuous(lycompounded)?ret(urns?)?"),
    VALUE("values?|valeur|wert|valor|valore"),
    OTHER(
        "(adj)?(open(ing)?|high|low|max|min|vol(ume[n]?)?)(price)?|px(open|high|low|volume)|(bid|ask|offer)(price)?|bidlo|askhi|openprc|vwap|spread",
        "change|chg|p(ercent|ct)?ch(an)?ge?|var(iation)?|pre(v|vious)?close|dividend(s|amount)?|exdividend|stocksplits|split(coefficient|ratio|factor)|capitalgains",
        "openint(erest)?|turnover|(dly|mth)?retx|shrout|sharesoutstanding|(total|tick|real|quote|base)\\w*vol(ume)?s?|volume\\w+|marketcaps?|mktcap|circulatingsupply|numberoftrades|tradecount",
        "[sew]?ma\\d+|mavg\\w*|movingaverage\\w*|rsi\\d+|macd\\w*",
        "ouv(erture)?|plushaut|plusbas|eroffn(ung)?|erster|hoch|tief|apertura|abertura|maxim[oa]|minim[oa]|massimo|otwarcie|najwyzszy|najnizszy|wolumen|acılıs|yuksek|dusuk|hac(im)?",
        "始値|高値|安値|出来高|前日比|[开開][盘盤][价價]?|最[高低][价價]?|成交[量额額]|振幅|涨跌[幅额]|换手率|시가|고가|저가|거래량|전일비|откр(ытие)?|макс(имум)?|мин(имум)?|объем");

    private final Pattern pattern;

    Field(String... words) {
      pattern = Words.anyOf(words);
    }
  }

  private static final Pattern DATE =
      anyOf(
          "\\w*date\\w*|datum|data|fecha|dt|\\w*caldt|(open|close|start|end|unix)?time(stamp|open|close)?(ms|utc)?|unix|epoch|days?|weeks?|months?|quarters?|years?|yyyy\\w*|period[eo]?",
          "mois|monat|jahr|annee|jour|tag|tarih|дата|.*(日付|日期)|날짜|일자");
  private static final Pattern SIDE_DATE =
      anyOf(
          "(settle(ment)?|expir(y|ation)|maturity|inception|listing|ipo|pay(ment)?|record|exdiv\\w*)(date|dt)",
          "(download|export|creat|retriev|generat)e?d?(on|at|date)?");
  private static final Pattern LABEL =
      Pattern.compile("|index|label|row|obs(ervation)?|unnamed0|c0");

  /** The names of a long file's column of assets, the most telling first. */
  private static final List<Pattern> ASSET =
      Stream.of(
              "\\w*(ticker|symbol)s?|tic",
              "permno|gvkey|isin|cusip|sedol|ric|wkn",
              "(asset|stock|security|instrument|fund|scheme|series|company)(id|name|code)?|variable",
              "name|code|id")
          .map(Pattern::compile)
          .toList();

  private static final Pattern UNIT =
      Pattern.compile(
          "(in)?(|usd|eur|gbp|gbx|chf|jpy|cad|aud|sek|nok|dkk|cny|hkd|percent|pct|points)|currency|ccy");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(grand|sub)?totals?|sum(me|ma)?|average|avg|mean|median|std(dev|ev)?|min(imum)?|max(imum)?|count|highest|lowest|moyenne|mittelwert|gesamt");
  private static final Pattern LOG_RETURNS =
      Pattern.compile(
          "(?i)(?<![a-z])(log|ln|logarithmic|continuously[ _-]compounded)["
              + " _.-]*(daily|weekly|monthly)?["
              + " _.-]*(ret(urn)?s?|renditen?)(?![a-z])|(?<![a-z])ret(urn)?s?["
              + " _(,-]+(log|ln)(?![a-z])");
  private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\d]");
  private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*\\]|^\\d\\.");

  private Words() {}

  /** Returns the pattern for alternatives that are matched against {@link #fold}. */
  public static Pattern anyOf(String... alternatives) {
    return Pattern.compile(
        Normalizer.normalize(String.join("|", alternatives), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", ""));
  }

  /** Returns a text's letters and digits, in lower case and without accents. */
  public static String fold(String text) {
    return NOT_A_LETTER
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  public static @Nullable Field field(String heading) {
    String word = fold(BRACKETS.matcher(heading).replaceAll(""));
    Field found =
        Arrays.stream(Field.values())
            .filter(field -> field.pattern.matcher(word).matches())
            .findFirst()
            .orElse(null);
    return found == Field.RETURN && speaksOfLogReturns(heading) ? Field.LOG_RETURN : found;
  }

  public static boolean speaksOfLogReturns(String text) {
    return LOG_RETURNS.matcher(text).find();
  }

  /** Tells whether a heading names a price, and does not say that it is adjusted. */
  public static boolean isPlainPrice(String heading) {
    Field field = field(heading);
    return (field == Field.CLOSE || field == Field.PRICE) && !fold(heading).contains("adj");
  }

  public static boolean isDate(String heading) {
    return DATE.matcher(fold(heading)).matches();
  }

  /**
   * Tells whether a heading is for a row's own date, and not for one about it, such as its
   * settlement.
   */
  public static boolean isRowDate(String heading) {
    return isDate(heading) && !isSideDate(heading);
  }

  public static boolean isSideDate(String heading) {
    return SIDE_DATE.matcher(fold(heading)).matches();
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
