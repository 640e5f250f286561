package dev.tendril.importers.internal.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.io.Writer;

/** What the two JSON formats write alike. */
final class JsonOutput {
  private JsonOutput() {}

  /** A failed export must not look whole, so closing adds no missing brackets. */
  static JsonGenerator open(Writer out) throws IOException {
    return JsonFactory.builder()
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
        .build()
        .createGenerator(out)
        .useDefaultPrettyPrinter();
  }

  /** Writes plain text as a string, and any other literal as a value object. */
  static void literal(JsonGenerator json, Literal value) throws IOException {
    if (value.datatype().equals(Vocabulary.STRING)) {
      json.writeString(value.text());
      return;
    }
    json.writeStartObject();
    json.writeStringField("@value", value.text());
    if (value.isText()) {
      json.writeStringField("@language", value.language());
    } else {
      json.writeStringField("@type", value.datatype());
    }
    json.writeEndObject();
  }
}
