package fusefolio.internal.file.workbook;

import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Line;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Steps through one XML part of a workbook. */
final class Xml implements AutoCloseable {
  private final String source;
  private final InputStream in;
  private final XMLStreamReader reader;

  Xml(String source, InputStream in) throws XMLStreamException {
    this.source = source;
    this.in = in;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // From JDK 24 on each "&lt;" counts against these. Without a DTD no entity can grow.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    // Given bytes, the JDK's parser prints its complaints about them to standard error.
    reader = factory.createXMLStreamReader(decoded(in));
  }

  private static Reader decoded(InputStream bytes) throws XMLStreamException {
    try {
      PushbackInputStream in = new PushbackInputStream(bytes, 3);
      byte[] mark = in.readNBytes(3);
      String start = new String(mark, StandardCharsets.ISO_8859_1);
      if (!start.equals("\u00ef\u00bb\u00bf")) {
        in.unread(mark);
      }
      boolean wide = start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff");
      return new InputStreamReader(
          in, (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).newDecoder());
    } catch (IOException e) {
      throw new XMLStreamException(e);
    }
  }

  /**
   * Moves to the next element, and returns false instead at the end of the named one or of the
   * part.
   */
  boolean nextIn(String parent) throws XMLStreamException {
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
        return false;
      }
    }
    return false;
  }

  boolean is(String element) {
    return reader.getLocalName().equals(element);
  }

  /** Returns an attribute in any namespace, or an empty text. */
  String attribute(String name) {
    return Objects.requireNonNullElse(reader.getAttributeValue(null, name), "");
  }

  boolean isSet(String attribute) {
    return attribute(attribute).matches("1|true");
  }

  String text() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    while (reader.next() != XMLStreamConstants.END_ELEMENT) {
      FileLimits.checkCell(source, text.append(reader.getText()).length());
    }
    return text.toString();
  }

  /** Joins the runs of a rich text, without its phonetic guides. */
  String richText() throws XMLStreamException {
    String parent = reader.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean guide = false;
    while (nextIn(parent)) {
      guide |= is("rPh");
      if (is("t") && !guide) {
        FileLimits.checkCell(source, text.append(text()).length());
      }
    }
    return Line.clean(text.toString().replace("_x000D_", ""));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
