package dev.tendril.importers.internal.write;

import com.ctc.wstx.stax.WstxOutputFactory;
import java.io.IOException;
import java.io.Writer;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Writes indented XML with Woodstox. */
final class XmlOutput {
  private interface Step {
    void run(XMLStreamWriter xml) throws XMLStreamException;
  }

  private final XMLStreamWriter writer;
  private final ExportedGraph graph;
  private int depth;
  private boolean afterChild;

  XmlOutput(Writer out, ExportedGraph graph) throws IOException {
    this.graph = graph;
    try {
      writer = new WstxOutputFactory().createXMLStreamWriter(out);
      writer.writeStartDocument("UTF-8", "1.0");
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  void open(String name) throws IOException {
    newLine();
    run(xml -> xml.writeStartElement(name));
    depth++;
    afterChild = false;
  }

  void attribute(String name, String value) throws IOException {
    run(xml -> xml.writeAttribute(name, XmlText.fit(value, graph)));
  }

  /** Ends the open element with this text. */
  void close(String text) throws IOException {
    run(xml -> xml.writeCharacters(XmlText.fit(text, graph)));
    close();
  }

  void close() throws IOException {
    depth--;
    if (afterChild) {
      newLine();
    }
    run(XMLStreamWriter::writeEndElement);
    afterChild = true;
    if (depth == 0) {
      newLine();
      run(XMLStreamWriter::flush);
    }
  }

  /** Writes an element of text alone, unless the text is null. */
  void element(String name, @Nullable String text) throws IOException {
    if (text != null) {
      open(name);
      close(text);
    }
  }

  private void newLine() throws IOException {
    run(xml -> xml.writeCharacters("\n" + "  ".repeat(depth)));
  }

  private void run(Step step) throws IOException {
    try {
      step.run(writer);
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
