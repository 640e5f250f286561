package dev.tendril.importers.internal.rdf;

import dev.tendril.storage.Vocabulary;
import java.util.ArrayDeque;
import java.util.Deque;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Rio's RDF/XML parser empties a literal that is all white space. This marks each one with a
 * character that XML forbids, so that it survives, and {@link #unmark} takes the mark off again.
 */
final class BlankLiterals extends XMLFilterImpl {
  private static final char MARK = '\uFFFF';

  /** What the children of an element are: RDF/XML alternates between nodes and properties. */
  private enum Children {
    NODES,
    PROPERTIES,
    MARKUP
  }

  private final Deque<Children> open = new ArrayDeque<>();
  private boolean inBlankLiteral;
  private boolean sawText;

  BlankLiterals(XMLReader parent) {
    super(parent);
  }

  static String unmark(String text) {
    return text.indexOf(MARK) < 0 ? text : text.substring(0, text.length() - 1);
  }

  @Override
  public void startElement(String uri, String local, String name, Attributes attributes)
      throws SAXException {
    Children kind = open.peek();
    inBlankLiteral = kind == Children.PROPERTIES && allowsText(attributes);
    sawText = false;
    if (kind == Children.PROPERTIES) {
      String parseType = attributes.getValue(Vocabulary.RDF, "parseType");
      open.push(
          parseType == null || parseType.equals("Collection")
              ? Children.NODES
              : parseType.equals("Resource") ? Children.PROPERTIES : Children.MARKUP);
    } else if (kind == null && uri.equals(Vocabulary.RDF) && local.equals("RDF")) {
      open.push(Children.NODES);
    } else {
      open.push(kind == Children.MARKUP ? kind : Children.PROPERTIES);
    }
    super.startElement(uri, local, name, attributes);
  }

  private static boolean allowsText(Attributes attributes) {
    for (int i = 0; i < attributes.getLength(); i++) {
      String local = attributes.getLocalName(i);
      if (!attributes.getQName(i).startsWith("xml")
          && !local.equals("datatype")
          && !local.equals("ID")) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void characters(char[] text, int start, int length) throws SAXException {
    sawText = true;
    for (int i = 0; inBlankLiteral && i < length; i++) {
      inBlankLiteral = text[start + i] <= ' ';
    }
    super.characters(text, start, length);
  }

  @Override
  public void endElement(String uri, String local, String name) throws SAXException {
    if (inBlankLiteral && sawText) {
      super.characters(new char[] {MARK}, 0, 1);
    }
    inBlankLiteral = false;
    open.pop();
    super.endElement(uri, local, name);
  }
}
