package fusefolio.internal.file.text;

import fusefolio.internal.file.cell.Bytes;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the encoding of text. */
final class Encodings {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int BLOCK = 1 << 16;

  /**
   * Western words never have this many accented letters in a row; Cyrillic, Greek and Asian ones
   * do.
   */
  private static final int FOREIGN_RUN = 3;

  /**
   * Bytes that are letters in the Central European code page, and rare signs or unassigned in the
   * Western one.
   */
  private static final String NOT_WESTERN = "\u0081\u008d\u008f\u0090\u009d\u009f\u00b9\u00bf";

  /**
   * The bytes of an accented Latin letter or a typographic sign in UTF-8, which Western text never
   * has.
   */
  private static final Pattern UTF8_LETTER =
      Pattern.compile(
          "(?<![\\x80-\\xff])(?:[\\xc2-\\xc5][\\x80-\\xbf]|\\xe2[\\x80-\\x82][\\x80-\\xbf])(?![\\x80-\\xbf])");

  private static final List<String> FOREIGN =
      List.of("windows-31j", "GB18030", "x-windows-949", "Big5", "windows-1251");

  private static final int HEAD_LINES = 20;

  private Encodings() {}

  static Charset of(String name, Bytes bytes, Hints hints) throws IOException {
    byte[] head;
    try (InputStream in = bytes.open()) {
      head = in.readNBytes(BLOCK);
    }
    String start = new String(head, StandardCharsets.ISO_8859_1);
    if (start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    String given = hints.get(Hints.Key.ENCODING);
    if (given != null && !start.startsWith("\u00ef\u00bb\u00bf")) {
      return Charset.forName(given);
    }
    int[] zeros = new int[2];
    for (int k = 0; k < head.length; k++) {
      zeros[k % 2] += head[k] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) > head.length / 4
        && Math.min(zeros[0], zeros[1]) <= head.length / 20) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    if (zeros[0] + zeros[1] > 0) {
      throw Checks.invalid(
          "%s is not text or a format that is known here. Save it as CSV or .xlsx.", name);
    }
    return isUtf8(bytes) ? StandardCharsets.UTF_8 : western(name, start);
  }

  private static boolean isUtf8(Bytes bytes) throws IOException {
    try (Reader reader = new InputStreamReader(bytes.open(), StandardCharsets.UTF_8.newDecoder())) {
      char[] block = new char[BLOCK];
      while (reader.read(block) >= 0) {
        Interrupts.check();
      }
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static Charset western(String name, String start) {
    if (UTF8_LETTER.matcher(start).find()) {
      throw Checks.invalid(
          "%s is UTF-8 with some bytes that are not, as when two files were pasted together. Save"
              + " it again in one encoding, or name one with %s.",
          name, Hints.Key.ENCODING.option());
    }
    int run = 0;
    int row = 1;
    for (int k = 0; k < start.length(); k++) {
      char c = start.charAt(k);
      row += c == '\n' ? 1 : 0;
      run = c > '\u007f' && c != '\u00a0' ? run + 1 : 0;
      boolean signInWord =
          (c == '\u00b3' || c == '\u00a3')
              && k + 1 < start.length()
              && Character.isLetter(start.charAt(k + 1));
      if (run >= FOREIGN_RUN || signInWord || NOT_WESTERN.indexOf(c) >= 0) {
        Optional<Charset> telling =
            FOREIGN.stream()
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset -> hasKnownHeadings(start, charset))
                .findFirst();
        if (telling.isPresent()) {
          return telling.get();
        }
        throw Checks.invalid(
            "%s, row %d: the text is neither UTF-8 nor Western European, and does not say its"
                + " encoding. Name it, such as windows-1250, windows-1251 or Shift_JIS, with %s.",
            name, row, Hints.Key.ENCODING.option());
      }
    }
    return WESTERN;
  }

  /**
   * Tells whether an encoding turns two cells of the first lines into known words of its own
   * script, which a wrong one does not.
   */
  private static boolean hasKnownHeadings(String start, Charset charset) {
    String head = start.lines().limit(HEAD_LINES).collect(Collectors.joining(","));
    return Arrays.stream(
                new String(head.getBytes(StandardCharsets.ISO_8859_1), charset)
                    .split("[,;|\\t]", -1))
            .filter(
                cell ->
                    Words.fold(cell).matches("\\P{ASCII}+")
                        && (Words.field(cell) != null || Words.isDate(cell)))
            .count()
        >= 2;
  }

  /** Tells whether an encoding was assumed and not known. */
  static boolean isAssumed(Charset charset, Hints hints) {
    return !charset.name().startsWith("UTF") && hints.get(Hints.Key.ENCODING) == null;
  }
}
