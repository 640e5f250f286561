package dev.tendril.importers.internal.graph;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.io.WstxInputData;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import java.io.IOException;
import java.io.StringReader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks the elements of an XML file with Woodstox, loading nothing from outside it. */
public final class Xml {

  interface Walk {
    void run(Xml xml) throws XMLStreamException, IOException;
  }

  /** Looks into the parser's buffer. */
  private static final class Buffer extends WstxInputData {
    boolean isUsedUp(XMLStreamReader parser) {
      copyBufferStateFrom((WstxInputData) parser);
      return mInputPtr == mInputEnd;
    }
  }

  private final XMLStreamReader reader;
  private final PlainElements source;
  private final Buffer buffer = new Buffer();

  /** A document type can add attributes and entities, which only the parser knows of. */
  private boolean hasDocumentType;

  private Xml(XMLStreamReader reader, PlainElements source) {
    this.reader = reader;
    this.source = source;
  }

  /** Walks the whole file from its root element, and words its syntax errors. */
  static void read(Input input, Walk walk) throws IOException {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setXMLResolver((publicId, systemId, base, namespace) -> new StringReader(""));
    factory.setProperty(org.codehaus.stax2.XMLInputFactory2.P_LAZY_PARSING, false);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, InputLimits.NESTING);
    factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, InputLimits.TEXT);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, InputLimits.TEXT);
    factory.setProperty(WstxInputProperties.P_INPUT_BUFFER_LENGTH, 1 << 15);
    Xml xml = null;
    PlainElements text = new PlainElements(input.xml());
    try (text) {
      xml = new Xml(factory.createXMLStreamReader(text), text);
      xml.nextChild();
      walk.run(xml);
      while (xml.reader.hasNext()) {
        xml.next();
      }
    } catch (BadRecord bad) {
      throw input.error(xml == null ? 1 : xml.line(), bad.reason());
    } catch (XMLStreamException e) {
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      long line =
          e.getLocation() != null
              ? e.getLocation().getLineNumber() + text.linesTaken()
              : xml == null ? 1 : xml.line();
      throw input.error(line, reword(reason));
    }
  }

  /** Checks that a file is well formed and within the limits, for a parser that knows none. */
  public static void check(Input input) throws IOException {
    read(input, Xml::skip);
  }

  private static String reword(String reason) {
    if (reason.startsWith("Maximum Element Depth")) {
      return InputLimits.TOO_DEEP;
    }
    if (reason.matches("(Text size|Maximum attribute size) limit.*")) {
      return InputLimits.TOO_LONG;
    }
    if (reason.contains("external entity")) {
      return "The file refers to an external entity, and those are never loaded.";
    }
    return reason.replace("EOF", "end of the file") + (reason.endsWith(".") ? "" : ".");
  }

  private int next() throws XMLStreamException {
    source.progress();
    return reader.next();
  }

  /** Moves to the next child of the open element, or past its end and returns false. */
  boolean nextChild() throws XMLStreamException {
    int event;
    do {
      event = next();
      hasDocumentType |= event == XMLStreamConstants.DTD;
    } while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT);
    return event == XMLStreamConstants.START_ELEMENT;
  }

  /**
   * Just after an element's end, returns the text that follows if the parser has none of it yet.
   */
  @Nullable PlainElements unparsed() {
    return !hasDocumentType && buffer.isUsedUp(reader) ? source : null;
  }

  /** Moves past the end of the open element. */
  void skip() throws XMLStreamException {
    for (int open = 1; open > 0; ) {
      open += nextChild() ? 1 : -1;
    }
  }

  /** Returns the text up to the next tag, at which it stops. */
  String textToTag() throws XMLStreamException {
    String first = "";
    StringBuilder more = null;
    while (next() != XMLStreamConstants.END_ELEMENT && !reader.isStartElement()) {
      if (reader.hasText() && reader.getEventType() != XMLStreamConstants.COMMENT) {
        if (first.isEmpty()) {
          first = reader.getText();
        } else {
          more = (more == null ? new StringBuilder(first) : more).append(reader.getText());
          requireShort(more);
        }
      }
    }
    return more == null ? first : more.toString();
  }

  /** Returns all text inside the open element, and moves past its end. */
  String text() throws XMLStreamException {
    String first = textToTag();
    if (!atStart()) {
      return first;
    }
    StringBuilder text = new StringBuilder(first);
    for (int open = 2; open > 0; open += atStart() ? 1 : -1) {
      requireShort(text.append(textToTag()));
    }
    return text.toString().strip();
  }

  private void requireShort(StringBuilder text) throws XMLStreamException {
    if (text.length() > InputLimits.TEXT) {
      throw new XMLStreamException(InputLimits.TOO_LONG);
    }
  }

  boolean atStart() {
    return reader.isStartElement();
  }

  String name() {
    return reader.getLocalName();
  }

  @Nullable String attribute(String name) {
    return reader.getAttributeValue("", name);
  }

  @Nullable String ownAttribute(String name) {
    return reader.getAttributeValue(GraphMlReader.OWN_NAMESPACE, name);
  }

  int attributeCount() {
    return reader.getAttributeCount();
  }

  long line() {
    return reader.getLocation().getLineNumber() + source.linesTaken();
  }
}
