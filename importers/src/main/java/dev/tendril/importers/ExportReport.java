package dev.tendril.importers;

import java.util.List;
import java.util.Locale;

/** What an export covered, and what its format could not hold. Immutable. */
public final class ExportReport {
  private final String format;
  private final long nodes;
  private final long edges;
  private final List<String> losses;

  public ExportReport(String format, long nodes, long edges, List<String> losses) {
    this.format = format;
    this.nodes = nodes;
    this.edges = edges;
    this.losses = List.copyOf(losses);
  }

  /** Returns the name of the format that was written. */
  public String format() {
    return format;
  }

  /** Counts the nodes of the graph that was exported, before any losses. */
  public long nodes() {
    return nodes;
  }

  /** Counts its edges in the same way. */
  public long edges() {
    return edges;
  }

  /** Returns a sentence for each kind of thing that importing the file would not bring back. */
  public List<String> losses() {
    return losses;
  }

  @Override
  public String toString() {
    String summary =
        String.format(Locale.ROOT, "Exported %,d nodes and %,d edges as %s.", nodes, edges, format);
    return losses.isEmpty()
        ? summary
        : summary + " The format cannot hold everything:\n  " + String.join("\n  ", losses);
  }
}
