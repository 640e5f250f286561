package dev.tendril.importers;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Node;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a graph is written. Immutable: start from {@link #defaults}; each setter returns a copy.
 * Highlights, numbers and clusters are for DOT, and other formats report them as left out.
 */
public final class ExportOptions {
  private static final ExportOptions DEFAULTS =
      new ExportOptions(null, false, Set.of(), List.of(), List.of(), List.of(), Map.of(), null);

  private final @Nullable String format;
  private final boolean nodeTable;
  private final Set<Node> highlighted;
  private final List<MarkedEdge> highlightedEdges;
  private final List<List<Node>> paths;
  private final List<Node> numbered;
  private final Map<Node, String> clusters;
  private final @Nullable Canonical canonical;

  private ExportOptions(
      @Nullable String format,
      boolean nodeTable,
      Set<Node> highlighted,
      List<MarkedEdge> highlightedEdges,
      List<List<Node>> paths,
      List<Node> numbered,
      Map<Node, String> clusters,
      @Nullable Canonical canonical) {
    this.canonical = canonical;
    this.format = format;
    this.nodeTable = nodeTable;
    this.highlighted = highlighted;
    this.highlightedEdges = highlightedEdges;
    this.paths = paths;
    this.numbered = numbered;
    this.clusters = clusters;
  }

  /** Returns options that choose the format and the compression by the file's extension. */
  public static ExportOptions defaults() {
    return DEFAULTS;
  }

  /** Writes this format, such as {@code graphml}, whatever the file is called. */
  public ExportOptions withFormat(String name) {
    return new ExportOptions(
        requireNonNull(name),
        nodeTable,
        highlighted,
        highlightedEdges,
        paths,
        numbered,
        clusters,
        canonical);
  }

  public Optional<String> format() {
    return Optional.ofNullable(format);
  }

  /**
   * Writes N-Quads that are the same for all graphs that differ only in their blank nodes' labels.
   */
  public ExportOptions withCanonical(Canonical settings) {
    return new ExportOptions(
        "nquads",
        nodeTable,
        highlighted,
        highlightedEdges,
        paths,
        numbered,
        clusters,
        requireNonNull(settings));
  }

  public Optional<Canonical> canonical() {
    return Optional.ofNullable(canonical);
  }

  /** Makes CSV and TSV a table of the nodes and their properties instead of the edges. */
  public ExportOptions withNodeTable(boolean nodeTable) {
    return new ExportOptions(
        format, nodeTable, highlighted, highlightedEdges, paths, numbered, clusters, canonical);
  }

  public boolean nodeTable() {
    return nodeTable;
  }

  /** Draws these nodes in red. */
  public ExportOptions withHighlighted(Collection<? extends Node> nodes) {
    return new ExportOptions(
        format,
        nodeTable,
        Set.copyOf(nodes),
        highlightedEdges,
        paths,
        numbered,
        clusters,
        canonical);
  }

  public Set<Node> highlighted() {
    return highlighted;
  }

  /** Draws these edges in red. */
  public ExportOptions withHighlightedEdges(Collection<MarkedEdge> edges) {
    return new ExportOptions(
        format, nodeTable, highlighted, List.copyOf(edges), paths, numbered, clusters, canonical);
  }

  public List<MarkedEdge> highlightedEdges() {
    return highlightedEdges;
  }

  /** Draws one more path in red: its nodes, and the edges that join each to the next. */
  public ExportOptions withPath(List<? extends Node> nodes) {
    List<List<Node>> more =
        Stream.concat(paths.stream(), Stream.of(List.<Node>copyOf(nodes))).toList();
    return new ExportOptions(
        format, nodeTable, highlighted, highlightedEdges, more, numbered, clusters, canonical);
  }

  public List<List<Node>> paths() {
    return paths;
  }

  /** Writes 1, 2, 3 and so on beside these nodes. */
  public ExportOptions withNumbered(List<? extends Node> order) {
    return new ExportOptions(
        format,
        nodeTable,
        highlighted,
        highlightedEdges,
        paths,
        List.copyOf(order),
        clusters,
        canonical);
  }

  public List<Node> numbered() {
    return numbered;
  }

  /** Draws a titled box around the nodes that map to each title, in place of stored groups. */
  public ExportOptions withClusters(Map<? extends Node, String> titles) {
    return new ExportOptions(
        format,
        nodeTable,
        highlighted,
        highlightedEdges,
        paths,
        numbered,
        Map.copyOf(titles),
        canonical);
  }

  public Map<Node, String> clusters() {
    return clusters;
  }
}
