package dev.tendril.cli.internal.output;

import java.util.Iterator;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.TupleQueryResult;

/** What a SPARQL query yields. It can be read once. */
public sealed interface SparqlAnswer {
  record Solutions(TupleQueryResult rows) implements SparqlAnswer {}

  record Truth(boolean value) implements SparqlAnswer {}

  record Triples(Iterator<Statement> statements) implements SparqlAnswer {}
}
