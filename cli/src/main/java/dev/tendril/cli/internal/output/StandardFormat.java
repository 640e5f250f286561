package dev.tendril.cli.internal.output;

import dev.tendril.cli.internal.console.Escapes;
import dev.tendril.importers.internal.Formulas;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultWriter;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONWriter;
import org.eclipse.rdf4j.query.resultio.sparqlxml.SPARQLResultsXMLWriter;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.jspecify.annotations.Nullable;

/** The W3C's formats for the answers of SPARQL queries. */
public enum StandardFormat {
  SPARQL_JSON("application/sparql-results+json", "SPARQL_Results_JSON", null),
  SPARQL_XML("application/sparql-results+xml", "SPARQL_Results_XML", null),
  SPARQL_CSV("text/csv", "SPARQL_Results_CSV", null),
  SPARQL_TSV("text/tab-separated-values", "SPARQL_Results_TSV", null),
  TURTLE("text/turtle", "Turtle", "ttl"),
  NTRIPLES("application/n-triples", "N-Triples", "nt"),
  RDFXML("application/rdf+xml", "RDF_XML", "rdf"),
  JSONLD("application/ld+json", "JSON-LD", "jsonld");

  public final String mediaType;

  /** The format's name under http://www.w3.org/ns/formats/. */
  public final String w3cName;

  private final @Nullable String rdfExtension;

  StandardFormat(String mediaType, String w3cName, @Nullable String rdfExtension) {
    this.mediaType = mediaType;
    this.w3cName = w3cName;
    this.rdfExtension = rdfExtension;
  }

  public static @Nullable StandardFormat named(String name) {
    return Arrays.stream(values())
        .filter(format -> format.toString().equalsIgnoreCase(name))
        .findAny()
        .orElse(null);
  }

  public boolean holds(SparqlAnswer answer) {
    return (rdfExtension != null) == (answer instanceof SparqlAnswer.Triples);
  }

  public void write(SparqlAnswer answer, Writer out) throws IOException {
    if (!holds(answer)) {
      throw new TendrilException(
          "The format %s holds the answers of %s only."
              .formatted(this, rdfExtension != null ? "CONSTRUCT and DESCRIBE" : "SELECT and ASK"));
    }
    if (answer instanceof SparqlAnswer.Triples triples) {
      if (this == JSONLD) {
        JsonLdStatements.write(triples.statements(), out);
      } else {
        Rio.write(
            triples::statements,
            this == RDFXML ? new XmlGuard(out) : out,
            Rio.getWriterFormatForFileName("." + rdfExtension).orElseThrow());
      }
    } else if (this == SPARQL_CSV || this == SPARQL_TSV) {
      writeSeparated(answer, out);
    } else {
      TupleQueryResultWriter writer =
          this == SPARQL_JSON
              ? new SPARQLResultsJSONWriter(out)
              : new SPARQLResultsXMLWriter(new XmlGuard(out));
      if (answer instanceof SparqlAnswer.Solutions solutions) {
        QueryResults.report(solutions.rows(), writer);
      } else {
        writer.handleBoolean(((SparqlAnswer.Truth) answer).value());
      }
    }
  }

  private void writeSeparated(SparqlAnswer answer, Writer out) throws IOException {
    String mark = this == SPARQL_TSV ? "?" : "";
    if (answer instanceof SparqlAnswer.Solutions solutions) {
      List<String> names = solutions.rows().getBindingNames();
      writeLine(names.stream().map(name -> mark + name), out);
      for (BindingSet row : solutions.rows()) {
        writeLine(names.stream().map(name -> cell(row.getValue(name))), out);
      }
    } else {
      writeLine(Stream.of(mark + "result"), out);
      writeLine(Stream.of(Boolean.toString(((SparqlAnswer.Truth) answer).value())), out);
    }
  }

  private void writeLine(Stream<String> cells, Writer out) throws IOException {
    out.write(cells.collect(Collectors.joining(this == SPARQL_TSV ? "\t" : ",")));
    out.write(this == SPARQL_TSV ? "\n" : "\r\n");
  }

  private String cell(@Nullable Value value) {
    if (value == null) {
      return "";
    }
    return this == SPARQL_TSV || value.isBNode()
        ? NTriplesUtil.toNTriplesString(value, true)
        : Escapes.csv(Formulas.guard(value.stringValue()));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
