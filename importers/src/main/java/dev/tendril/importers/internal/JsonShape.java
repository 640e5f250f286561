package dev.tendril.importers.internal;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The outline of a JSON file, by which its dialect is recognised.
 *
 * @param isSequence whether it is an array, or several values one after another as in JSON Lines
 * @param paths the fields near the top, such as {@code nodes/data/id}. A list stands for its first
 *     element, and adds {@code []} to its own path as well: {@code nodes[]}
 */
public record JsonShape(boolean isSequence, Set<String> paths) {
  static final JsonShape NONE = new JsonShape(false, Set.of());

  private static final int DEPTH = 4;
  private static final int MAX_PATHS = 10_000;

  static JsonShape of(Input input) throws IOException {
    Set<String> paths = new LinkedHashSet<>();
    boolean[] isSequence = {false};
    Json.readStart(
        input,
        json -> {
          isSequence[0] = json.isArray();
          if (!isSequence[0] || json.next()) {
            walk(json, "", 0, paths);
            isSequence[0] = isSequence[0] || json.next();
          }
        });
    return new JsonShape(isSequence[0], paths);
  }

  private static void walk(Json json, String path, int depth, Set<String> paths)
      throws IOException {
    if (depth > DEPTH || (depth > 0 && paths.size() > MAX_PATHS)) {
      json.skip();
    } else if (json.isObject()) {
      json.fields(
          name -> {
            String inner = path.isEmpty() ? name : path + "/" + name;
            if (paths.size() <= 2 * MAX_PATHS) {
              paths.add(inner);
            }
            walk(json, inner, depth + 1, paths);
          });
    } else if (json.isArray()) {
      paths.add(path + "[]");
      for (boolean first = true; json.next(); first = false) {
        if (first && json.isObject()) {
          walk(json, path, depth, paths);
        } else {
          json.skip();
        }
      }
    }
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
    return paths.stream()
        .filter(path -> path.startsWith(start) && !path.endsWith("[]"))
        .map(path -> path.substring(start.length()))
        .filter(name -> !name.contains("/"))
        .toList();
  }
}
