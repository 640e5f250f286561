package dev.tendril.engine.internal.effect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.engine.internal.function.CypherValues;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.importers.internal.registry.Importer;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Effect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the files of {@code LOAD CSV}, where the query's options allow that. */
final class TableFiles {
  private TableFiles() {}

  /** Visits each record: a list of its cells, or with headers a map. An empty cell is null. */
  static void read(Effect.LoadTable load, @Nullable Object url, Run run, Consumer<Object> visitor) {
    if (!(url instanceof String text)) {
      throw CypherValues.mismatch(load.at(), "a string for the file", url);
    }
    List<String> headers = new ArrayList<>();
    Importer.forEachRecord(
        fileOf(text, load.at(), run),
        load.separator(),
        run,
        cells -> {
          run.spend(16);
          if (!load.headers()) {
            visitor.accept(
                cells.stream()
                    .<@Nullable String>map(cell -> cell.isEmpty() ? null : cell)
                    .toList());
            return null;
          } else if (headers.isEmpty()) {
            headers.addAll(cells);
            return faultOfHeaders(headers);
          }
          Map<String, @Nullable String> record = new LinkedHashMap<>();
          for (int i = 0; i < Math.max(headers.size(), cells.size()); i++) {
            String cell = (i < cells.size() && !cells.get(i).isEmpty()) ? cells.get(i) : null;
            if (i < headers.size()) {
              record.put(headers.get(i), cell);
            } else if (cell != null) {
              return "The row has more cells than the header.";
            }
          }
          visitor.accept(record);
          return null;
        });
  }

  private static @Nullable String faultOfHeaders(List<String> headers) {
    if (headers.size() == 1 && headers.get(0).matches("(?s).*[;\t].*")) {
      return "The header is one cell. Name its separator, as in FIELDTERMINATOR '"
          + (headers.get(0).contains("\t") ? "\\t" : ";")
          + "'.";
    }
    Set<String> seen = new HashSet<>();
    return headers.stream()
        .filter(header -> !header.isEmpty() && !seen.add(header))
        .findFirst()
        .map(header -> "Two columns are named '" + header + "'.")
        .orElse(null);
  }

  private static Path fileOf(String url, Position at, Run run) {
    Path folder =
        run.options()
            .importFolder()
            .orElseThrow(
                () ->
                    Run.error(
                        at,
                        "LOAD CSV may not read files here. Allow a folder with QueryOptions.withImportFolder, or the server's --import-folder."));
    if (url.matches("(?is)(?!file:///|file://localhost/)[a-z][a-z0-9+.-]+://.*")) {
      throw Run.error(at, "LOAD CSV reads only local files. Download this one first.");
    }
    try {
      boolean isUrl = url.regionMatches(true, 0, "file:", 0, 5);
      String name =
          isUrl
              ? java.net.URLDecoder.decode(
                  url.replaceFirst("(?i)^file:(//(localhost)?)?", "").replace("+", "%2B"), UTF_8)
              : url;
      String relative = name.replaceFirst("^/+", "");
      Path root = folder.toRealPath();
      // A root allows every file, and then a path means what it does to any other command.
      Path file =
          root.getParent() == null
              ? Path.of(
                      name.matches("/[A-Za-z]:.*") || (isUrl && !Files.exists(Path.of(name)))
                          ? relative
                          : name)
                  .toAbsolutePath()
              : root.resolve(relative).normalize();
      if (root.getParent() != null
          && (!file.startsWith(root)
              || (Files.exists(file) && !file.toRealPath().startsWith(root)))) {
        throw Run.error(at, "The file lies outside the folder that LOAD CSV may read.");
      }
      if (!Files.isRegularFile(file)) {
        throw Run.error(at, "There is no file " + name + ".");
      }
      return file;
    } catch (IOException | IllegalArgumentException e) {
      throw Run.error(at, "Cannot read " + url + ": " + e.getMessage());
    }
  }
}
