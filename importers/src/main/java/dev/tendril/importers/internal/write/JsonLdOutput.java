package dev.tendril.importers.internal.write;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.io.IOException;
import java.io.Writer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes JSON-LD without a context as it comes, where Rio's writer would hold it all in memory. */
final class JsonLdOutput implements RdfOutput {
  private final JsonGenerator json;
  private @Nullable Node openGraph;
  private @Nullable Node openSubject;
  private @Nullable Iri openPredicate;

  JsonLdOutput(Writer out) throws IOException {
    json = JsonOutput.open(out);
    json.writeStartArray();
  }

  @Override
  public void write(Node subject, Iri predicate, Term object, @Nullable Node graph)
      throws IOException {
    if (!Objects.equals(graph, openGraph)) {
      closeGraph();
      openGraph = graph;
      if (graph != null) {
        open(graph);
        json.writeArrayFieldStart("@graph");
      }
    }
    if (!subject.equals(openSubject)) {
      closeSubject();
      openSubject = subject;
      open(subject);
    }
    if (!predicate.equals(openPredicate)) {
      if (openPredicate != null) {
        json.writeEndArray();
      }
      openPredicate = predicate;
      json.writeArrayFieldStart(predicate.text());
    }
    if (object instanceof Literal literal) {
      JsonOutput.literal(json, literal);
    } else {
      open((Node) object);
      json.writeEndObject();
    }
  }

  private void open(Node node) throws IOException {
    json.writeStartObject();
    json.writeStringField("@id", node instanceof Blank ? node.toString() : node.text());
  }

  private void closeSubject() throws IOException {
    if (openSubject != null) {
      json.writeEndArray();
      json.writeEndObject();
    }
    openSubject = null;
    openPredicate = null;
  }

  private void closeGraph() throws IOException {
    closeSubject();
    if (openGraph != null) {
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  @Override
  public void finish() throws IOException {
    closeGraph();
    json.writeEndArray();
    json.writeRaw('\n');
    json.close();
  }
}
