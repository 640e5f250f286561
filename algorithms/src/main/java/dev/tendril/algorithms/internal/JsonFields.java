package dev.tendril.algorithms.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.tendril.storage.TendrilException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A flat JSON object: each field is a number, a string, or an array of one of the two. */
public final class JsonFields {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private final String source;
  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final Map<String, Integer> lines = new HashMap<>();

  public JsonFields() {
    this("the model");
  }

  private JsonFields(String source) {
    this.source = source;
  }

  /** Parses JSON in any of its encodings. The source is what messages call it. */
  public static JsonFields parse(byte[] json, String source) {
    JsonFields object = new JsonFields(source);
    try (JsonParser parser = JSON.createParser(json)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw object.error(parser, "expected a JSON object");
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        object.lines.put(name, parser.currentLocation().getLineNr());
        object.fields.put(name, object.readValue(parser));
      }
      if (parser.nextToken() != null) {
        throw object.error(parser, "there is more after the object");
      }
    } catch (JsonProcessingException e) {
      throw object.error(
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(), e.getOriginalMessage());
    } catch (IOException e) {
      throw object.error(1, String.valueOf(e.getMessage()));
    }
    return object;
  }

  private Object readValue(JsonParser parser) throws IOException {
    JsonToken token = parser.nextToken();
    if (token == JsonToken.VALUE_STRING) {
      return parser.getText();
    }
    if (token != JsonToken.START_ARRAY) {
      return readNumber(parser);
    }
    DoubleArrayList numbers = new DoubleArrayList();
    List<String> texts = new ArrayList<>();
    while ((token = parser.nextToken()) != JsonToken.END_ARRAY) {
      if (token == JsonToken.VALUE_STRING) {
        texts.add(parser.getText());
      } else {
        numbers.add(readNumber(parser));
      }
    }
    if (!texts.isEmpty() && !numbers.isEmpty()) {
      throw error(parser, "an array mixes numbers and strings");
    }
    return texts.isEmpty() ? numbers.toDoubleArray() : texts.toArray(String[]::new);
  }

  private double readNumber(JsonParser parser) throws IOException {
    if (!parser.currentToken().isNumeric() || !Double.isFinite(parser.getDoubleValue())) {
      throw error(parser, "expected a finite number or a string, not " + parser.getText());
    }
    return parser.getDoubleValue();
  }

  /** Sets a field to a string, a number, a list of strings, or an array of numbers. */
  public JsonFields put(String name, Object value) {
    fields.put(name, value instanceof List<?> texts ? texts.toArray(String[]::new) : value);
    return this;
  }

  public boolean has(String name) {
    return fields.containsKey(name);
  }

  public String text(String name) {
    return get(name, String.class, "a string");
  }

  public double number(String name) {
    return get(name, Double.class, "a number");
  }

  public int integer(String name) {
    return whole(name, number(name));
  }

  public double[] numbers(String name) {
    return get(name, double[].class, "an array of numbers");
  }

  public int[] integers(String name) {
    return Arrays.stream(numbers(name)).mapToInt(number -> whole(name, number)).toArray();
  }

  public List<String> texts(String name) {
    return fields.get(name) instanceof double[] numbers && numbers.length == 0
        ? List.of()
        : List.of(get(name, String[].class, "an array of strings"));
  }

  private int whole(String name, double number) {
    if (number != (int) number) {
      throw error(name, "'%s' takes whole numbers, not %s".formatted(name, number));
    }
    return (int) number;
  }

  private <T> T get(String name, Class<T> type, String what) {
    Object value = fields.get(name);
    if (value == null || !type.isInstance(value)) {
      throw error(name, "expected the field '%s', with %s".formatted(name, what));
    }
    return type.cast(value);
  }

  /**
   * Returns the text of one object with the fields of another, written by this class, and these.
   */
  public String addedTo(String other) {
    return other.substring(0, other.lastIndexOf('}')).stripTrailing()
        + ","
        + toString().substring(1);
  }

  /** Returns an exception that points at a field's line. */
  public TendrilException error(String field, String cause) {
    return error(lines.getOrDefault(field, 1), cause);
  }

  private TendrilException error(JsonParser parser, String cause) {
    return error(parser.currentLocation().getLineNr(), cause);
  }

  private TendrilException error(int line, String cause) {
    return new TendrilException("Cannot read %s, line %d: %s".formatted(source, line, cause));
  }

  /** Returns the JSON text. */
  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      for (Map.Entry<String, Object> field : fields.entrySet()) {
        json.writeFieldName(field.getKey());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.append('\n').toString();
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof double[] numbers) {
      json.writeStartArray();
      for (double number : numbers) {
        json.writeNumber(number);
      }
      json.writeEndArray();
    } else if (value instanceof float[] numbers) {
      json.writeStartArray();
      for (float number : numbers) {
        json.writeNumber(number);
      }
      json.writeEndArray();
    } else if (value instanceof int[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof String[] texts) {
      json.writeArray(texts, 0, texts.length);
    } else {
      json.writeObject(value);
    }
  }
}
