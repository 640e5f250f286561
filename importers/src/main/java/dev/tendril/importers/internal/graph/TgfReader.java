package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Literal;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the Trivial Graph Format: nodes, a line with {@code #}, and edges, each with any label. */
public final class TgfReader {
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private final Input input;
  private final Target target;
  private boolean inEdges;

  private TgfReader(Input input, Target target) {
    this.input = input;
    this.target = target;
  }

  public static boolean recognises(Sample sample) throws IOException {
    List<String> lines = sample.allLines().stream().map(String::strip).toList();
    int mark = lines.indexOf("#");
    if (mark <= 0 || lines.stream().filter(line -> line.startsWith("#")).count() > 1) {
      return false;
    }
    Set<String> ids =
        lines.stream()
            .limit(mark)
            .map(line -> SPACES.split(line, 2)[0])
            .collect(Collectors.toSet());
    return ids.size() == mark
        && lines.stream()
            .skip(mark + 1L)
            .map(line -> SPACES.split(line, 3))
            .allMatch(edge -> edge.length > 1 && ids.contains(edge[0]) && ids.contains(edge[1]))
        && sample.isHeaderless();
  }

  public static void read(Input input, Target target) throws IOException {
    try (Lines lines = input.lines()) {
      lines.forEach(new TgfReader(input, target)::line);
    }
  }

  private void line(String text) {
    String line = text.strip();
    if (line.isEmpty() || line.startsWith("#")) {
      inEdges |= !line.isEmpty();
      return;
    }
    String[] fields = SPACES.split(line, inEdges ? 3 : 2);
    if (!inEdges) {
      int node = target.node(fields[0]);
      if (fields.length > 1) {
        target.value(node, target.key("label"), Literal.of(fields[1]));
      }
      return;
    }
    if (fields.length < 2) {
      throw new BadRecord(
          "Expected two nodes and perhaps a label, found " + BadRecord.quote(line) + ".");
    }
    long edge =
        target.edge(
            target.node(fields[0]),
            target.edgeLabel(null),
            target.node(fields[1]),
            DEFAULT_GRAPH,
            input.options().undirected());
    if (fields.length > 2) {
      target.set(edge, target.key("label"), PropertyValue.of(Literal.of(fields[2])));
    }
  }
}
