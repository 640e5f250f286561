package dev.tendril.importers.internal.rdf;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.internal.BoundedReader;
import dev.tendril.importers.internal.ByteWords;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.rio.helpers.XMLParserSettings;
import org.eclipse.rdf4j.rio.rdfxml.RDFXMLParser;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.XMLFilterImpl;

/** Reads RDF/XML. Entities may be used any number of times, but not to blow a small file up. */
public final class RdfXmlReader {
  private static final long FREE_EXPANSIONS = 64_000;
  private static final long EXPANSIONS_PER_REFERENCE = 8;
  private static final long CHARS_PER_EXPANSION = 128;

  /** A root element after nothing but white space, comments and processing instructions. */
  private static final Pattern ROOT =
      Pattern.compile("(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->)*+<[^!?]");

  private RdfXmlReader() {}

  public static void read(Input input, Target target) throws IOException {
    RioReader rio = new RioReader(input, target);
    RDFXMLParser parser =
        new RDFXMLParser() {
          @Override
          protected IRI createURI(String iri) {
            return rio.terms().check(iri, super::createURI);
          }

          @Override
          protected org.eclipse.rdf4j.model.Literal createLiteral(
              String text, String language, IRI datatype) {
            return super.createLiteral(BlankLiterals.unmark(text), language, datatype);
          }
        };
    // Without declarations there are only the five built-in entities, and nothing to limit.

    boolean mayDeclare = !ROOT.matcher(input.head()).lookingAt();
    Guard guard = new Guard(xmlReader(input, mayDeclare), input);
    parser.set(XMLParserSettings.CUSTOM_XML_READER, new BlankLiterals(guard));
    parser.set(XMLParserSettings.DISALLOW_DOCTYPE_DECL, false);
    parser.set(XMLParserSettings.LOAD_EXTERNAL_DTD, false);
    parser.set(XMLParserSettings.EXTERNAL_GENERAL_ENTITIES, false);
    parser.set(XMLParserSettings.EXTERNAL_PARAMETER_ENTITIES, false);
    rio.read(parser, guard.text);
  }

  private static XMLReader xmlReader(Input input, boolean mayDeclare) throws IOException {
    long expansions =
        mayDeclare ? FREE_EXPANSIONS + EXPANSIONS_PER_REFERENCE * countReferences(input) : 0;
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      limit(reader, "entityExpansionLimit", expansions);
      limit(reader, "totalEntitySizeLimit", expansions * CHARS_PER_EXPANSION);
      limit(reader, "entityReplacementLimit", 0);
      limit(reader, "maxGeneralEntitySizeLimit", 0);
      limit(reader, "maxElementDepth", 0);
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("The JDK's XML parser lacks a standard setting", e);
    }
  }

  /** Sets one of the JDK's limits, for which 0 means none. */
  private static void limit(XMLReader reader, String name, long value) throws SAXException {
    reader.setProperty("jdk.xml." + name, Long.toString(Math.min(value, Integer.MAX_VALUE)));
  }

  private static long countReferences(Input input) throws IOException {
    long count = 0;
    byte[] block = new byte[1 << 16];
    try (InputStream in = input.bytes()) {
      for (int length = in.read(block); length >= 0; length = in.read(block)) {
        count += ByteWords.count(block, 0, length, '&');
      }
    }
    return count;
  }

  /**
   * Enforces the limits, and refuses external entities, which would otherwise vanish without a
   * word.
   */
  private static final class Guard extends XMLFilterImpl {
    private final Input input;
    private @Nullable Locator locator;
    private final BoundedReader text;
    private int depth;

    /** The depth of the element that holds the open XML literal, or 0. */
    private int markupDepth;

    private long literalLength;

    Guard(XMLReader parent, Input input) throws IOException {
      super(parent);
      this.input = input;
      this.text = new BoundedReader(input.xml(), input, this::line);
    }

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
      super.setDocumentLocator(locator);
    }

    @Override
    public void startElement(String uri, String local, String name, Attributes attributes)
        throws SAXException {
      if (++depth > InputLimits.NESTING) {
        throw error(InputLimits.TOO_DEEP);
      }
      atTag(name.length());
      for (int i = 0; i < attributes.getLength(); i++) {
        grow(attributes.getValue(i).length());
        atTag(0);
      }
      String parseType = attributes.getValue(Vocabulary.RDF, "parseType");
      if ("Triple".equals(parseType)) {
        throw error(RdfTerms.NO_TRIPLE_TERMS);
      }
      if (markupDepth == 0 && parseType != null && !parseType.matches("Resource|Collection")) {
        markupDepth = depth;
      }
      super.startElement(uri, local, name, attributes);
    }

    @Override
    public void endElement(String uri, String local, String name) throws SAXException {
      markupDepth = depth-- == markupDepth ? 0 : markupDepth;
      atTag(name.length());
      super.endElement(uri, local, name);
    }

    @Override
    public void characters(char[] chars, int start, int length) throws SAXException {
      text.progress();
      grow(length);
      super.characters(chars, start, length);
    }

    /** A tag ends a literal, unless it is part of one. */
    private void atTag(int length) {
      text.progress();
      literalLength = markupDepth == 0 ? 0 : literalLength;
      grow(markupDepth == 0 ? 0 : length);
    }

    private void grow(int length) {
      literalLength += length;
      if (literalLength > InputLimits.TEXT) {
        throw error(InputLimits.TOO_LONG);
      }
    }

    private long line() {
      return locator == null ? 0 : locator.getLineNumber();
    }

    @Override
    public void skippedEntity(String name) {
      if (!name.startsWith("%") && !name.equals("[dtd]")) {
        throw error("The entity &" + name + "; is external, and those are never loaded.");
      }
    }

    @Override
    public void fatalError(SAXParseException e) {
      String reason = String.valueOf(e.getMessage());
      throw input.error(
          e.getLineNumber(),
          reason.startsWith("JAXP0001000")
              ? "The file is past a limit on entities or attributes (" + reason + ")"
              : reason);
    }

    private BadInputException error(String reason) {
      return input.error(line(), reason);
    }
  }
}
