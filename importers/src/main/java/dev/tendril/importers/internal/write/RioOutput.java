package dev.tendril.importers.internal.write;

import dev.tendril.importers.internal.RdfSyntax;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.io.Writer;
import org.eclipse.rdf4j.common.xml.XMLUtil;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFHandlerException;
import org.eclipse.rdf4j.rio.RDFWriter;
import org.eclipse.rdf4j.rio.helpers.BasicWriterSettings;
import org.eclipse.rdf4j.rio.rdfxml.RDFXMLWriter;
import org.eclipse.rdf4j.rio.trig.TriGWriter;
import org.eclipse.rdf4j.rio.turtle.TurtleWriter;
import org.eclipse.rdf4j.rio.turtle.TurtleWriterSettings;
import org.jspecify.annotations.Nullable;

/** Writes statements with one of Rio's streaming writers. */
final class RioOutput implements RdfOutput {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private final RDFWriter writer;
  private final ExportedGraph graph;
  private final boolean isXml;

  static RdfOutput turtle(Writer out, ExportedGraph graph) throws IOException {
    return new RioOutput(new TurtleWriter(out), graph);
  }

  static RdfOutput trig(Writer out, ExportedGraph graph) throws IOException {
    return new RioOutput(new TriGWriter(out), graph);
  }

  static RdfOutput xml(Writer out, ExportedGraph graph) throws IOException {
    return new RioOutput(new RDFXMLWriter(out), graph);
  }

  RioOutput(RDFWriter writer, ExportedGraph graph) throws IOException {
    this.writer = writer;
    this.graph = graph;
    this.isXml = writer.getRDFFormat().equals(RDFFormat.RDFXML);
    writer.set(TurtleWriterSettings.ABBREVIATE_NUMBERS, false); // would respell them
    writer.set(BasicWriterSettings.ENCODE_RDF_STAR, false);
    run(
        () -> {
          writer.startRDF();
          graph.snapshot.prefixes().all().entrySet().stream()
              .filter(
                  prefix ->
                      prefix.getKey().matches("|(?!xml)[A-Za-z][\\w-]*")
                          && RdfSyntax.isIri(prefix.getValue()))
              .forEach(prefix -> writer.handleNamespace(prefix.getKey(), prefix.getValue()));
        });
  }

  @Override
  public void write(Node subject, Iri predicate, Term object, @Nullable Node name)
      throws IOException {
    if (isXml && !fitsXml(predicate.text())) {
      graph.lose("Statements left out, whose predicate cannot be an XML element", 1);
      return;
    }
    run(
        () ->
            writer.handleStatement(
                VALUES.createStatement(
                    resource(subject),
                    VALUES.createIRI(predicate.text()),
                    object instanceof Literal literal ? literal(literal) : resource((Node) object),
                    name == null ? null : resource(name))));
  }

  private static boolean fitsXml(String predicate) {
    return XMLUtil.findURISplitIndex(predicate) > 0
        && !(predicate.startsWith(Vocabulary.RDF)
            && predicate
                .substring(Vocabulary.RDF.length())
                .matches("RDF|ID|about|parseType|resource|nodeID|datatype|Description|li"));
  }

  private static Resource resource(Node node) {
    return node instanceof Blank ? VALUES.createBNode(node.text()) : VALUES.createIRI(node.text());
  }

  private Value literal(Literal literal) {
    String text = isXml ? XmlText.fit(literal.text(), graph) : literal.text();
    return literal.language().isEmpty()
        ? VALUES.createLiteral(text, VALUES.createIRI(literal.datatype()))
        : VALUES.createLiteral(text, literal.language());
  }

  @Override
  public void finish() throws IOException {
    run(writer::endRDF);
  }

  private static void run(Runnable step) throws IOException {
    try {
      step.run();
    } catch (RDFHandlerException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
