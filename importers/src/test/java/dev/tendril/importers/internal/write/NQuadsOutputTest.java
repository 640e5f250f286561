package dev.tendril.importers.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import java.io.IOException;
import java.io.StringWriter;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.rio.RDFWriter;
import org.eclipse.rdf4j.rio.nquads.NQuadsWriter;
import org.junit.jupiter.api.Test;

class NQuadsOutputTest {
  @Test
  void write_spellsAsRioDoes() throws IOException {
    ValueFactory values = SimpleValueFactory.getInstance();
    Iri iri = new Iri("http://example.org/Zürich😀?a=%20#b");
    IRI same = values.createIRI(iri.text());
    IRI type = values.createIRI("urn:example:type");
    StringWriter ours = new StringWriter();
    StringWriter rios = new StringWriter();
    RdfOutput output = new NQuadsOutput(ours);
    RDFWriter rio = new NQuadsWriter(rios);
    rio.startRDF();
    output.write(iri, iri, new Blank("b1"), new Blank("g2"));
    rio.handleStatement(
        values.createStatement(same, same, values.createBNode("b1"), values.createBNode("g2")));
    for (int code : IntStream.concat(IntStream.range(0, 300), IntStream.of(0x1F600)).toArray()) {
      String text = "a" + Character.toString(code);
      output.write(iri, iri, Literal.of(text), null);
      rio.handleStatement(values.createStatement(same, same, values.createLiteral(text)));
      output.write(iri, iri, Literal.tagged(text, "de-CH"), iri);
      rio.handleStatement(
          values.createStatement(same, same, values.createLiteral(text, "de-CH"), same));
      output.write(iri, iri, Literal.typed(text, type.stringValue()), null);
      rio.handleStatement(values.createStatement(same, same, values.createLiteral(text, type)));
    }
    rio.endRDF();
    assertThat(ours.toString().split("\n", -1)).containsExactly(rios.toString().split("\n", -1));
  }
}
