package fusefolio.internal.file.workbook;

import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/**
 * What the sheets of an .xlsx workbook share. It reads from an archive that the caller keeps open.
 */
public final class Workbook {
  /** What a cell's number format makes of its number. */
  enum Format {
    PLAIN,
    DATE,
    PERCENT
  }

  /** The parts of a number format that are shown as they are, or set a colour or a locale. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].");

  private static final Pattern DATE_FORMAT = Pattern.compile("(?i)yy|d|mmm");

  /** The numbers of the built-in formats for dates, with those of East Asia, and for percent. */
  private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-7]|22|2[7-9]|3[0146]|5[0-8]");

  private static final Pattern BUILT_IN_PERCENT = Pattern.compile("9|10");

  /** The days from 1900 to 1904. */
  private static final int SHIFT_1904 = 1462;

  private static final int MOST_SHEETS = 1000;

  final String name;
  final long size;
  final List<String> strings = new ArrayList<>();
  final List<Format> formats = new ArrayList<>();
  int serialShift;

  /**
   * Whether the writer asks for every formula to be computed on opening, as those do that compute
   * none.
   */
  boolean uncomputed;

  private final ZipFile zip;
  private final List<WorkbookLines> sheets = new ArrayList<>();

  private Workbook(String name, long size, ZipFile zip) {
    this.name = name;
    this.size = size;
    this.zip = zip;
  }

  /** Returns the visible worksheets. */
  public static List<WorkbookLines> sheets(String name, long size, ZipFile zip) throws IOException {
    Workbook book = new Workbook(name, size, zip);
    Map<String, String> parts = new HashMap<>();
    Map<String, String> byRole =
        new HashMap<>(Map.of("styles", "xl/styles.xml", "sharedStrings", "xl/sharedStrings.xml"));
    book.read(
        "xl/_rels/workbook.xml.rels",
        xml -> {
          while (xml.nextIn("")) {
            String target = xml.attribute("Target");
            String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            parts.put(xml.attribute("Id"), part);
            byRole.put(
                xml.attribute("Type").substring(xml.attribute("Type").lastIndexOf('/') + 1), part);
          }
        });
    book.read("xl/workbook.xml", xml -> book.readSheets(xml, parts));
    book.readIfThere(byRole.getOrDefault("styles", ""), book::readFormats);
    book.readIfThere(byRole.getOrDefault("sharedStrings", ""), book::readStrings);
    return book.sheets;
  }

  /** What to do with a part. */
  interface Reading {
    void of(Xml xml) throws XMLStreamException;
  }

  private void readIfThere(String part, Reading reading) throws IOException {
    if (zip.getEntry(part) != null) {
      read(part, reading);
    }
  }

  void read(String part, Reading reading) throws IOException {
    ZipEntry entry = zip.getEntry(part);
    if (entry == null) {
      throw new IOException("the workbook is damaged (it lacks " + Text.quote(part) + ")");
    }
    try (Xml xml = new Xml(name, zip.getInputStream(entry))) {
      reading.of(xml);
    } catch (XMLStreamException
        | IllegalStateException
        | NumberFormatException
        | IndexOutOfBoundsException e) {
      throw new IOException("the workbook is damaged (in " + Text.quote(part) + ")", e);
    }
  }

  private void readSheets(Xml xml, Map<String, String> parts) throws XMLStreamException {
    while (xml.nextIn("")) {
      if (xml.is("workbookPr") && xml.isSet("date1904")) {
        serialShift = SHIFT_1904;
      } else if (xml.is("calcPr")) {
        uncomputed = xml.isSet("fullCalcOnLoad");
      } else if (xml.is("sheet") && xml.attribute("state").matches("|visible")) {
        sheets.add(
            new WorkbookLines(
                this,
                xml.attribute("name"),
                Objects.requireNonNullElse(parts.remove(xml.attribute("id")), "a sheet")));
      }
      if (sheets.size() > MOST_SHEETS) {
        throw Checks.invalid(
            "%s has over %,d sheets, which is the limit. Copy the one with the data.",
            name, MOST_SHEETS);
      }
    }
  }

  private void readFormats(Xml xml) throws XMLStreamException {
    Map<String, Format> own = new HashMap<>();
    while (xml.nextIn("")) {
      if (xml.is("numFmt")) {
        FileLimits.checkCell(name, xml.attribute("formatCode").length());
        String bare = LITERAL.matcher(xml.attribute("formatCode")).replaceAll("");
        own.put(
            xml.attribute("numFmtId"),
            format(DATE_FORMAT.matcher(bare).find(), bare.contains("%")));
      } else if (xml.is("cellXfs")) {
        while (xml.nextIn("cellXfs")) {
          String id = xml.attribute("numFmtId");
          if (xml.is("xf")) {
            formats.add(
                own.getOrDefault(
                    id,
                    format(
                        BUILT_IN_DATE.matcher(id).matches(),
                        BUILT_IN_PERCENT.matcher(id).matches())));
          }
        }
      }
    }
  }

  private static Format format(boolean date, boolean percent) {
    return date ? Format.DATE : percent ? Format.PERCENT : Format.PLAIN;
  }

  private void readStrings(Xml xml) throws XMLStreamException {
    while (xml.nextIn("")) {
      Interrupts.check();
      if (xml.is("si")) {
        strings.add(xml.richText());
      }
    }
  }
}
