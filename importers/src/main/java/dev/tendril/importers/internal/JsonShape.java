package dev.tendril.importers.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The outline of a JSON file, by which its dialect is recognised. It has the paths of the fields
 * near the top, such as {@code nodes/data/id}. A list stands for its first element, and adds {@code
 * []} to its own path as well: {@code nodes[]}.
 */
public final class JsonShape {
  static final JsonShape NONE = new JsonShape();

  private static final int DEPTH = 4;
  private static final int MAX_PATHS = 100_000;
  private static final int LONGEST_NAME = 200;

  /** An inner object with more fields holds records under their ids, and these tell as much. */
  private static final int INNER_FIELDS = 100;

  private final Set<String> paths = new LinkedHashSet<>();
  private final Map<String, List<String>> fields = new HashMap<>();
  private boolean isSequence;

  private JsonShape() {}

  static JsonShape of(Input input) throws IOException {
    JsonShape shape = new JsonShape();
    Json.readStart(
        input,
        json -> {
          shape.isSequence = json.isArray();
          if (!shape.isSequence || json.next()) {
            shape.walk(json, "", 0);
            shape.isSequence = shape.isSequence || json.next();
          }
        });
    return shape;
  }

  private void walk(Json json, String path, int depth) throws IOException {
    if (depth > DEPTH || paths.size() > MAX_PATHS) {
      json.skip();
    } else if (json.isObject()) {
      String start = path.isEmpty() ? "" : path + "/";
      List<String> names = fields.computeIfAbsent(start, unused -> new ArrayList<>());
      json.fields(
          name -> {
            if (names.size() < (depth == 0 ? MAX_PATHS : INNER_FIELDS)
                && name.length() <= LONGEST_NAME
                && paths.add(start + name)) {
              names.add(name);
              walk(json, start + name, depth + 1);
            } else {
              json.skip();
            }
          });
    } else if (json.isArray()) {
      paths.add(path + "[]");
      for (boolean first = true; json.next(); first = false) {
        if (first && json.isObject()) {
          walk(json, path, depth);
        } else {
          json.skip();
        }
      }
    }
  }

  /** Tells whether the file is an array, or several values one after another as in JSON Lines. */
  public boolean isSequence() {
    return isSequence;
  }

  public Set<String> paths() {
    return Collections.unmodifiableSet(paths);
  }

  /** Tells whether the file has any of these paths. */
  public boolean has(String... wanted) {
    return Stream.of(wanted).anyMatch(paths::contains);
  }

  /** Returns the names of the fields at the top, or of those of a sequence's first element. */
  public List<String> fields() {
    return fieldsUnder("");
  }

  /** Returns the names of the fields whose paths start so, as with {@code nodes/}. */
  public List<String> fieldsUnder(String start) {
    return Collections.unmodifiableList(fields.getOrDefault(start, List.of()));
  }
}
