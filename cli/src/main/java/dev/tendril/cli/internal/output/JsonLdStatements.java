package dev.tendril.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Writes expanded JSON-LD as the statements come, where Rio's writer would hold them all. */
final class JsonLdStatements {
  private static final JsonFactory JSON = new JsonFactory();

  private JsonLdStatements() {}

  static void write(Iterator<Statement> statements, Writer out) throws IOException {
    JsonGenerator json = JSON.createGenerator(out).useDefaultPrettyPrinter();
    json.writeStartArray();
    while (statements.hasNext()) {
      Statement statement = statements.next();
      json.writeStartObject();
      writeFields(statement.getSubject(), json);
      json.writeArrayFieldStart(statement.getPredicate().stringValue());
      json.writeStartObject();
      writeFields(statement.getObject(), json);
      json.writeEndObject();
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeRaw('\n');
    json.flush();
  }

  private static void writeFields(Value value, JsonGenerator json) throws IOException {
    if (value instanceof Literal literal) {
      json.writeStringField("@value", literal.getLabel());
      if (literal.getLanguage().isPresent()) {
        json.writeStringField("@language", literal.getLanguage().get());
      } else if (!literal.getDatatype().equals(XSD.STRING)) {
        json.writeStringField("@type", literal.getDatatype().stringValue());
      }
    } else if (value.isTriple()) {
      throw new UnfitAnswerException(
          "JSON-LD cannot hold a quoted triple. Ask for another format.");
    } else {
      json.writeStringField("@id", (value.isBNode() ? "_:" : "") + value.stringValue());
    }
  }
}
