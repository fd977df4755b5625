package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Words;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The words of brokers' exports. Each list is in the order of preference. */
final class BrokerWords {
  static final List<Pattern> NAMES =
      ranked(
          "\\w*(ticker|symbol|symbool|simbolo)\\w*|tic|epic|code|slice|代码|证券代码|銘柄コード",
          "isin|cusip|sedol|wkn|ric",
          "(asset|stock|security|instrument|fund|holding|investment|company|product|scrip)s?(id|name|code|description)?|name|description|financialinstrument|produ(kt|it|cto|to)|prodotto|wertpapier|bezeichnung|titel|titre|libelle|namn|navn|nom|nombre");

  static final List<Pattern> SHARES =
      ranked(
          "(no|num|number|total)?(of)?(shares?|units)(held|owned)?|(total|net|current|open|owned|available|free)?(quantity|qty)(quantity|shares|held|owned|available)?",
          "stuck(e|zahl|nominale?|nom)?|stknominale?|anzahl|menge|quantite|quantita|quantidade|cantidad|titulos|aantal|antal|antall|liczba|maara|数量|保有数量|股票余额|持仓数量",
          "pos(ition)?s?|holdings?|bestand|volym");

  /** A heading that some give to shares and others to money. */
  static final Pattern AMOUNT = Words.anyOf("amount|balance|size|nominale?");

  static final List<Pattern> VALUES =
      ranked(
          "(market|mkt|current|cur|total|ending|position)val(ue)?\\w*|(value|waarde|wert|valeur|valor|valore|varde|wartosc)(in|en|em|i|w)?(eur|usd|gbp|chf|sek|dkk|nok|pln|czk)|marktwert|kurswert|marknadsvarde|netliq",
          "value|waarde|wert|valeur|valor|valore|valorisation|montant|markvalue|市值|評価額");

  static final List<Pattern> PRICES =
      ranked(
          "(last|share|close|closing|market|mark|current|unit|previousclosing)?price|last|mark|closing|close|ltp|slotkoers|schlusskurs|kurs|cours|precio");

  static final List<Pattern> ACCOUNTS =
      ranked(
          "account(number|no|id)?|clientaccountid|konto(nummer)?|depot(nummer)?",
          "account(name|nickname)\\w*|portfolio");

  /** Columns in which two rows of one asset differ, if they are lots or parts of an account. */
  static final Pattern LOTS =
      Words.anyOf(
          "(account)?type|\\w*(trade|purchase|open|acquisition|acquired)date\\w*|dateacquired|purchaseprice|cost(basis)?(per)?share|lot(id)?");

  /** What such a column has in the row that sums the lots. */
  static final Pattern ALL_LOTS =
      Words.anyOf("|multiple\\w*|various|all(lots)?|totals?|summary|\\d+lots");

  static final Pattern CURRENCY =
      Words.anyOf("currency|ccy|curr|wahrung|devise|valuta|moneda|divisa");

  /** Shares that are held beside those that are free to sell. */
  static final Pattern BLOCKED =
      Words.anyOf(
          "(quantity|qty|shares|units)?(pledged|lent|loaned|onloan|blocked|frozen|locked|collateral|discrepant)(quantity|qty|shares|units|margin|loan)?");

  /** What a heading of shares says if it counts only those. */
  static final Pattern FREE = Words.anyOf("\\w*(available|free)\\w*");

  /** Columns that stand between shares times price and the value. */
  static final Pattern BETWEEN =
      Words.anyOf(
          "mult(iplier)?|contractsize|factor|(fx|exchange)?rate(tobase)?|(wechsel|devisen)kurs|(local|lokale|lokaler)(value|waarde|wert)|valeurlocale|valorlocal|wertinlokalwahrung");

  /** A debt to the broker. A positive amount could be the debt or a credit. */
  static final Pattern MARGIN = Words.anyOf("margin(balance|loan|debit|debt)\\w*|debitbalance");

  static final Pattern SIDE = Words.anyOf("side|longshort|direction|position(type|direction)");

  /** The title of a part that lists short positions. */
  static final Pattern SHORTS =
      Words.anyOf("short(positions?|sales?|stocks?|equit(y|ies)|holdings?|securities)|shorts");

  /** Rows that repeat the cash, and rows of income that has not been paid yet. */
  static final Pattern RESTATED =
      Words.anyOf("(cash)?available(to|for)(withdraw|trad)\\w*|\\w*buyingpower");

  static final Pattern ACCRUED = Words.anyOf("accrued\\w*");

  /** A heading for money, a weight or a price, and so not for shares. */
  static final Pattern NO_SHARES =
      Words.anyOf(
          "\\w*(val(ue|eur|or)|wert|waarde|weight|gewicht|poids|peso|percent|pct|alloc|cost|price|kurs|basis|exposure|notional|invested|money|dollars|betrag|montant|fraction|proportion|gain|target)\\w*|wt|wgt|w|mv|mktval|nav|usd|eur|gbp|chf|cad|jpy");

  /** Headings that only a list of trades has, and its cells. */
  static final Pattern TRADES =
      Words.anyOf(
          "transaction(type|description)|transcode|activitytype|settle(ment)?date|buysell|ordertype|orderid|exectime");

  static final Pattern KIND_OF_TRADE =
      Words.anyOf("action|type|side|activity|transaction|typ|operation");
  static final Pattern TRADE =
      Words.anyOf("(market|limit|you)?(buy|sell|bought|sold)\\w*|kauf|verkauf|achat|vente");

  static final Pattern CASH =
      Words.anyOf(
          "(total|free|settled|futures|uninvested|available|usd|eur|gbp|chf|cad)?cash(total|balances?|account|sweep|available|usd|eur|gbp|chf|cad|(and)?(cash|money|sweep|equivalent)\\w*)?",
          "pendingactivity|coreposition|corecash|moneyaccounts?|(ml)?(direct|bank)depositprogra?m?|guthaben|barbestand|liquiditat|liquidites|especes|efectivo|liquidita|kontanter");

  /** The funds in which Fidelity, by its mark, and Vanguard keep an account's cash. */
  static final Pattern SWEEP = Pattern.compile("\\w+\\*\\*|VMFXX");

  /** How others describe such a fund. */
  static final Pattern SWEEP_DESCRIPTION =
      Pattern.compile("(?i)\\b(sweep|rasp|deposit progra?m?)\\b");

  /**
   * Descriptions of what has no symbol: bonds, deposits, options and the trusts of pension plans.
   */
  static final Pattern UNLISTED =
      Pattern.compile(
          "(?i)\\b(bills?|notes?|cpn|cd|call|put|cit|trust (select|plus|i+))\\b|\\d ?%");

  static final Pattern TOTAL =
      Words.anyOf(
          "(grand|sub|accounts?|positions?|portfolio|overall)?totals?(value|marketvalue|portfolio|positions|account|assets|(of|for)\\w+)?|allinvestments|sum(me|ma)?|gesamt(wert|summe)?|totaal|totale|depotwert");

  private BrokerWords() {}

  private static List<Pattern> ranked(String... alternatives) {
    return Arrays.stream(alternatives).map(Words::anyOf).toList();
  }

  static boolean says(Pattern words, String text) {
    return words.matcher(Words.fold(text)).matches();
  }

  /** Returns the columns of a header that have one of some headings, the best first. */
  static int[] columns(Line header, List<Pattern> ranked) {
    return ranked.stream()
        .flatMapToInt(
            words ->
                IntStream.range(0, header.width())
                    .filter(c -> says(words, header.text(c)) && !header.text(c).contains("%")))
        .distinct()
        .toArray();
  }

  static int column(Line header, List<Pattern> ranked) {
    return Arrays.stream(columns(header, ranked)).findFirst().orElse(-1);
  }
}
