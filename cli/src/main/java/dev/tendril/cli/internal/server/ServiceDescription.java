package dev.tendril.cli.internal.server;

import static org.eclipse.rdf4j.model.util.Values.iri;

import dev.tendril.cli.internal.output.SparqlAnswer;
import dev.tendril.cli.internal.output.StandardFormat;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.SD;

/** What the endpoint says of itself, by the SPARQL 1.1 Service Description. */
final class ServiceDescription {
  private ServiceDescription() {}

  static SparqlAnswer of(String address, boolean writable) {
    IRI service = iri(address);
    Model model = new LinkedHashModel();
    model.add(service, RDF.TYPE, SD.SERVICE);
    model.add(service, SD.ENDPOINT, service);
    model.add(service, SD.SUPPORTED_LANGUAGE, SD.SPARQL_11_QUERY);
    if (writable) {
      model.add(service, SD.SUPPORTED_LANGUAGE, SD.SPARQL_11_UPDATE);
    }
    model.add(service, SD.FEATURE_PROPERTY, SD.UNION_DEFAULT_GRAPH);
    for (StandardFormat format : StandardFormat.values()) {
      model.add(service, SD.RESULT_FORMAT, iri("http://www.w3.org/ns/formats/", format.w3cName));
    }
    return new SparqlAnswer.Triples(model.iterator());
  }
}
