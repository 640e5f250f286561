package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Fields;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads LGL: a line {@code # node}, and below it a neighbour and perhaps a weight to a line. */
public final class LglReader {
  private final Input input;
  private final Target target;
  private int source = ABSENT;

  private LglReader(Input input, Target target) {
    this.input = input;
    this.target = target;
  }

  /** An edge list with comments looks much the same, but there the second fields are nodes. */
  public static boolean recognises(Sample sample) throws IOException {
    List<String> all = sample.allLines();
    if (all.isEmpty() || !all.get(0).startsWith("#")) {
      return false;
    }
    Set<String> sources = new HashSet<>();
    List<List<String>> neighbours = new ArrayList<>();
    boolean interleaved = false;
    for (String line : all) {
      List<String> fields = Fields.split(line, Fields.SPACES);
      if (fields.size() == 2 && fields.get(0).equals("#")) {
        sources.add(fields.get(1));
        interleaved |= !neighbours.isEmpty();
      } else if (!line.startsWith("#")
          && (fields.size() == 1 || (fields.size() == 2 && Numbers.isFinite(fields.get(1))))) {
        neighbours.add(fields);
      } else {
        return false;
      }
    }
    return interleaved
        && neighbours.stream()
            .anyMatch(
                fields ->
                    fields.size() == 1
                        || sources.contains(fields.get(0))
                        || !Numbers.isInteger(fields.get(1))
                        || !Numbers.isInteger(fields.get(0)))
        && sample.isHeaderless();
  }

  public static void read(Input input, Target target) throws IOException {
    try (Lines lines = input.lines()) {
      lines.forEach(new LglReader(input, target)::line);
    }
  }

  private void line(String text) {
    String line = text.strip();
    boolean isSource = line.startsWith("#");
    List<String> fields = Fields.split(isSource ? line.substring(1) : line, Fields.SPACES);
    if (isSource && fields.size() == 1) {
      source = target.node(fields.get(0));
    } else if (!isSource && source != ABSENT && (fields.size() == 1 || fields.size() == 2)) {
      PropertyValue weight = fields.size() == 2 ? Fields.weight(fields.get(1), input) : null;
      long edge =
          target.edge(
              source, target.edgeLabel(null), target.node(fields.get(0)), DEFAULT_GRAPH, true);
      if (weight != null) {
        target.set(edge, target.key("weight"), weight);
      }
    } else if (!line.isEmpty()) {
      source = isSource ? ABSENT : source;
      throw new BadRecord(
          "Expected '# node', or below that a neighbour and perhaps a weight, found "
              + BadRecord.quote(line)
              + ".");
    }
  }
}
