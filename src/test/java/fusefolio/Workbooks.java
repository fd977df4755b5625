package fusefolio;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small .xlsx files. Cell style 1 is a date and style 2 a percentage. */
final class Workbooks {
  static final String SHEET =
      """
      <row r="1"><c r="A1" t="inlineStr"><is><t>Closing prices</t></is></c></row>
      <row r="3"><c r="B3" t="inlineStr"><is><t>When</t></is></c><c r="C3" t="inlineStr"><is><t>X</t></is></c><c r="D3"><v>7203</v></c></row>
      <row r="4"><c r="B4" s="1"><v>43832</v></c><c r="C4"><v>1.234</v></c><c r="D4" t="e"><v>#N/A</v></c></row>
      <row r="5"><c r="B5" s="1"><v>43833</v></c><c r="C5"><f>C4*2</f><v>2.468</v></c><c r="D5"><v>7</v></c></row>
      """;

  private Workbooks() {}

  static byte[] of(boolean from1904, Map<String, String> sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    new TreeMap<>(sheets)
        .forEach(
            (name, rows) -> {
              int id = parts.size() + 1;
              parts.put(
                  "xl/worksheets/sheet" + id + ".xml",
                  "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
              list.append(
                  "<sheet name=\"" + name + "\" sheetId=\"" + id + "\" r:id=\"rId" + id + "\"/>");
              links.append(
                  "<Relationship Id=\"rId" + id + "\" Target=\"worksheets/sheet" + id + ".xml\"/>");
            });
    parts.put(
        "xl/workbook.xml",
        "<workbook"
            + " xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><workbookPr"
            + " date1904=\""
            + (from1904 ? 1 : 0)
            + "\"/><sheets>"
            + list
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/><xf"
            + " numFmtId=\"10\"/></cellXfs></styleSheet>");
    String type = "\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.";
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName=\"/xl/workbook.xml"
            + type
            + "sheet.main+xml\"/><Override PartName=\"/xl/styles.xml"
            + type
            + "styles+xml\"/></Types>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
