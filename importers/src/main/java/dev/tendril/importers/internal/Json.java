package dev.tendril.importers.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.tendril.storage.internal.Library;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Walks a JSON file, so that only one record at a time has to be held as maps and lists. */
public final class Json {
  /** A number, as it was written. */
  public record Numeral(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  /** Reads a document, starting on its first token. */
  public interface Walk {
    void run(Json json) throws IOException;
  }

  /** Reads or skips the value of a field. */
  public interface Field {
    void read(String name) throws IOException;
  }

  private static final int BYTES_PER_TOKEN = 48;
  private static final Pattern LINES_OF_ARRAYS =
      Pattern.compile("\\s*+\\[[^\\[\\]{\\r\\n]++]\\s++\\[");

  /** Made once Jackson is known to be recent enough. */
  private static final class Jackson {
    static final JsonFactory FACTORY =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(InputLimits.NESTING)
                    .maxStringLength(InputLimits.TEXT)
                    .maxNameLength(InputLimits.TEXT)
                    .build())
            .build();
  }

  private final Input input;
  private final JsonParser parser;

  private Json(Input input, JsonParser parser) {
    this.input = input;
    this.parser = parser;
  }

  /** Walks the whole file, and words its syntax errors. */
  public static void read(Input input, Walk walk) throws IOException {
    readStart(
        input,
        json -> {
          walk.run(json);
          if (json.next()) {
            throw input.error(json.line(), "More text follows the end of the JSON document.");
          }
        });
  }

  /**
   * Walks each element of a file that is an array, and each value of any other, as in JSON Lines.
   */
  public static void readSequence(Input input, Walk element) throws IOException {
    boolean linesOfArrays = LINES_OF_ARRAYS.matcher(input.head()).lookingAt();
    readStart(
        input,
        json -> {
          do {
            if (json.isArray() && !linesOfArrays) {
              json.elements(element);
            } else {
              element.run(json);
            }
          } while (json.next());
        });
  }

  /** Walks as much of the file as the walk cares to. */
  static void readStart(Input input, Walk walk) throws IOException {
    input.require(Library.JACKSON, "Reading JSON");
    try (JsonParser parser = Jackson.FACTORY.createParser(input.text(null))) {
      Json json = new Json(input, parser);
      try {
        if (parser.nextToken() == null) {
          throw input.error(1, "The file is empty.");
        }
        walk.run(json);
      } catch (BadRecord bad) {
        throw input.error(json.line(), bad.reason());
      } catch (JsonProcessingException e) {
        String reason =
            e.getOriginalMessage()
                .replaceAll("(?s) \\((for|start marker) .*Source.*|, from `.*`", "");
        throw input.error(
            parser.currentLocation().getLineNr(),
            reason.contains("nesting depth")
                ? InputLimits.TOO_DEEP
                : reason.matches("(String value|Name) length.*")
                    ? InputLimits.TOO_LONG
                    : reason + ".");
      }
    }
  }

  public long line() {
    return parser.currentTokenLocation().getLineNr();
  }

  /** Moves to the next element of an array or value of the file, and tells whether there is one. */
  boolean next() throws IOException {
    JsonToken token = parser.nextToken();
    return token != null && token != JsonToken.END_ARRAY;
  }

  public boolean isObject() {
    return parser.currentToken() == JsonToken.START_OBJECT;
  }

  public boolean isArray() {
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  public void skip() throws IOException {
    parser.skipChildren();
  }

  /**
   * Skips the current value, but holds its texts to the limit, which {@link #skip} does not.
   * Returns the least memory that a tree of it takes, in bytes.
   */
  public long measure() throws IOException {
    long bytes = 0;
    for (int open = 0; ; parser.nextToken()) {
      JsonToken token = parser.currentToken();
      open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      bytes += BYTES_PER_TOKEN + parser.getText().length();
      if (open == 0) {
        return bytes;
      }
    }
  }

  /** Visits the fields of the current object. */
  public void fields(Field field) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw input.error(
          line(), "Expected an object, found " + BadRecord.quote(parser.getText()) + ".");
    }
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = BadRecord.requireWhole(parser.currentName());
      parser.nextToken();
      field.read(name);
    }
  }

  /** Visits the elements of the current array. */
  public void elements(Walk element) throws IOException {
    if (!isArray()) {
      throw input.error(
          line(), "Expected an array, found " + BadRecord.quote(parser.getText()) + ".");
    }
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      element.run(this);
    }
  }

  /** Gives each object of the current array to a reader of records, rejecting the bad ones. */
  public void records(Consumer<Map<String, Object>> record) throws IOException {
    elements(unused -> record(record));
  }

  /**
   * Gives {@code record} each member of the current object, which holds its records under their
   * ids, and adds the id to each.
   */
  public void recordsById(Consumer<Map<String, Object>> record) throws IOException {
    fields(
        id ->
            record(
                fields -> {
                  fields.putIfAbsent("id", id);
                  record.accept(fields);
                }));
  }

  /** Gives the current value to {@code record}, and rejects it if it is bad. */
  public void record(Consumer<Map<String, Object>> record) throws IOException {
    long line = line();
    Object value = value();
    try {
      record.accept(object(value));
    } catch (BadRecord bad) {
      input.reject(line, bad.reason());
    }
  }

  /** Returns the current value as a map, list, string, boolean or numeral. Maps leave nulls out. */
  public @Nullable Object value() throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> map = new LinkedHashMap<>();
        fields(
            name -> {
              Object value = value();
              if (value != null && map.put(name, value) != null) {
                input.note("Where an object repeats " + BadRecord.quote(name) + ", the last won.");
              }
            });
        yield map;
      }
      case START_ARRAY -> {
        List<@Nullable Object> list = new ArrayList<>();
        elements(unused -> list.add(value()));
        yield list;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Numeral(parser.getText());
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> null;
      default -> BadRecord.requireWhole(parser.getText());
    };
  }

  /** Takes a result of {@link #value} as an object. */
  @SuppressWarnings("unchecked") // value() builds no other kind of map
  public static Map<String, Object> object(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return (Map<String, Object>) map;
    }
    throw new BadRecord(
        "Expected an object, found " + BadRecord.quote(String.valueOf(value)) + ".");
  }

  /** Takes a result of {@link #value} as a list, of which anything else is the only element. */
  public static List<?> list(@Nullable Object value) {
    return value == null ? List.of() : value instanceof List<?> list ? list : List.of(value);
  }

  /** Writes a result of {@link #value} as JSON again. */
  public static String print(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(field -> print(field.getKey()) + ":" + print(field.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Json::print).collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof String text) {
      var encoder = com.fasterxml.jackson.core.io.JsonStringEncoder.getInstance();
      return '"' + new String(encoder.quoteAsString(text)) + '"';
    }
    return String.valueOf(value);
  }
}
