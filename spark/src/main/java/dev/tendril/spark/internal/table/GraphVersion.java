package dev.tendril.spark.internal.table;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * One version of a graph: what the driver knows of it without reading its tables.
 *
 * @param folder where its tables are, within the graph's folder
 * @param uniqueKeys whether no two of its terms share a key
 * @param pieces how many pieces all imports so far had; positions count from a piece's number
 */
public record GraphVersion(
    int format,
    long version,
    String folder,
    boolean uniqueKeys,
    long pieces,
    long nodes,
    Map<String, String> prefixes,
    Set<String> idSpaces,
    Set<String> edgeKeys,
    List<Predicate> predicates,
    List<List<String>> predicateLabels) {
  static final int FORMAT = 1;

  /**
   * One partition of the statements.
   *
   * @param repeats how many statements have the ends of an earlier one
   * @param subjects about how many distinct ones there are, as for objects
   */
  public record Predicate(
      String term,
      long key,
      long edges,
      long values,
      long undirected,
      long repeats,
      long subjects,
      long objects) {}

  /** Returns the newest version in a folder, or null if there is none. */
  public static @Nullable GraphVersion read(FileSystem files, Path graph) throws IOException {
    if (!files.exists(graph)) {
      return null;
    }
    Optional<Path> newest =
        Arrays.stream(files.listStatus(graph))
            .map(FileStatus::getPath)
            .filter(path -> path.getName().matches("graph-\\d{10}\\.json"))
            .max(Comparator.comparing(Path::getName));
    if (newest.isEmpty()) {
      return null;
    }
    try (InputStream in = files.open(newest.get())) {
      ObjectMapper json = new ObjectMapper();
      var tree = json.readTree(in);
      if (tree.path("format").asInt() != FORMAT) {
        throw new TendrilException(
            newest.get() + " is not in format " + FORMAT + ", which this release reads.");
      }
      return json.treeToValue(tree, GraphVersion.class);
    }
  }

  /** Makes this version the graph, by one rename. */
  void publish(FileSystem files, Path graph) throws IOException {
    Path draft = new Path(new Path(graph, folder), "draft.json");
    try (OutputStream out = files.create(draft)) {
      out.write(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(this));
    }
    Path target = new Path(graph, String.format(Locale.ROOT, "graph-%010d.json", version));
    if (files.exists(target) || !files.rename(draft, target)) {
      throw new TendrilException(
          "Another import changed " + graph + " meanwhile. Nothing was added.");
    }
  }
}
