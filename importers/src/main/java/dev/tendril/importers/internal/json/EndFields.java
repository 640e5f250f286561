package dev.tendril.importers.internal.json;

import static java.util.Objects.requireNonNull;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.table.ColumnNames;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The two fields of a JSON record that name the ends of its edge. */
record EndFields(String source, String target) {
  static final EndFields USUAL = new EndFields("source", "target");

  private static final List<EndFields> KNOWN =
      List.of(
          USUAL,
          new EndFields("from", "to"),
          new EndFields("start", "end"),
          new EndFields("startNode", "endNode"),
          new EndFields("outV", "inV"),
          new EndFields("v", "w"),
          new EndFields("u", "v"));

  /** Returns null if neither the options nor the fields' names tell. */
  static @Nullable EndFields among(Collection<String> fields, ImportOptions options) {
    String source = options.column(Column.SOURCE).orElse("source");
    String target = options.column(Column.TARGET).orElse("target");
    if (fields.contains(source) && fields.contains(target)) {
      return new EndFields(source, target);
    }
    for (EndFields known : KNOWN) {
      if (fields.contains(known.source) && fields.contains(known.target)) {
        return known;
      }
    }
    List<String> names = List.copyOf(fields);
    ColumnNames.Ends ends = ColumnNames.ends(names);
    return ends == null ? null : new EndFields(names.get(ends.source()), names.get(ends.target()));
  }

  /** Returns the fields that hold the ends of {@code edge}, a record that has to be an edge. */
  static EndFields of(Map<String, Object> edge, ImportOptions options) {
    EndFields ends = among(edge.keySet(), options);
    if (ends == null) {
      throw new BadRecord(
          "The edge has no %s; --source-column and --target-column name the fields of its ends."
              .formatted(
                  edge.containsKey("source") || edge.containsKey("from") ? "target" : "source"));
    }
    return ends;
  }

  /** Takes the id of one end out of a record. D3 and APOC put the node itself where its id was. */
  static Object take(Map<String, Object> edge, String field) {
    Object end = requireNonNull(edge.remove(field));
    Object id = end instanceof Map<?, ?> node ? node.get("id") : null;
    return id == null ? end : id;
  }
}
