package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Fields;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Target;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads arrow text: three booleans, and then a node or {@code a -- b [weight]} to a line. */
public final class ArrowReader {
  private static final Pattern ARROW =
      Pattern.compile("(?s)(\"(?:[^\"]++|\"\")*+\"|[^\"].*?)\\s+--(?:\\s+(.*))?");
  private static final Pattern TIGHT_ARROW =
      Pattern.compile("(?s)(\"(?:[^\"]++|\"\")*+\"|(?!\").*?)--(.*)");

  private final Input input;
  private final Target target;
  private final boolean directed;
  private final boolean weighted;

  private ArrowReader(Input input, Target target, List<String> header) {
    this.input = input;
    this.target = target;
    this.directed = Boolean.parseBoolean(header.get(0));
    this.weighted = Boolean.parseBoolean(header.get(1));
  }

  public static void read(Input input, Target target) throws IOException {
    try (Lines lines = input.lines()) {
      String first = "";
      try {
        while (Fields.isComment(first) && lines.next()) {
          first = lines.text().strip();
        }
      } catch (BadRecord bad) {
        throw input.error(lines.number(), bad.reason());
      }
      List<String> header = Fields.split(first, Fields.SPACES);
      if (header.size() != 3 || !header.stream().allMatch(Numbers::isBoolean)) {
        throw input.error(
            Math.max(lines.number(), 1),
            "Expected three booleans (directed, weighted, has negative weights), found "
                + BadRecord.quote(first)
                + ".");
      }
      lines.forEach(new ArrowReader(input, target, header)::line);
    }
  }

  private void line(String text) {
    String line = text.strip();
    if (Fields.isComment(line)) {
      return;
    }
    Matcher arrow = ARROW.matcher(line);
    if (arrow.matches() || arrow.usePattern(TIGHT_ARROW).matches()) {
      edge(arrow.group(1), Objects.requireNonNullElse(arrow.group(2), ""), line);
    } else if (!line.startsWith("\"") && line.contains("->")) {
      throw malformed(line);
    } else {
      target.node(name(Fields.split(line, Fields.SPACES), line));
    }
  }

  private void edge(String left, String right, String line) {
    List<String> rest = Fields.split(right, Fields.SPACES);
    if (rest.contains("--") && !right.contains("\"--\"")) {
      throw malformed(line);
    }
    PropertyValue weight = null;
    if (rest.size() > 1 && !right.endsWith("\"")) {
      String last = rest.get(rest.size() - 1);
      if (weighted || Numbers.isFinite(last)) {
        weight = Fields.weight(last, input);
        rest.remove(rest.size() - 1);
        if (!weighted) {
          input.tally("Weights kept, though the first line says there are none");
        }
      }
    }
    String from = name(Fields.split(left, Fields.SPACES), line);
    String to = name(rest, line);
    long edge =
        target.edge(
            target.node(from), target.edgeLabel(null), target.node(to), DEFAULT_GRAPH, !directed);
    if (weight != null) {
      target.set(edge, target.key("weight"), weight);
    }
  }

  private String name(List<String> words, String line) {
    if (words.isEmpty()) {
      throw malformed(line);
    }
    if (words.size() > 1) {
      input.tally("Names of several words");
    }
    return String.join(" ", words);
  }

  private static BadRecord malformed(String line) {
    return new BadRecord(
        "Expected a node or 'a -- b [weight]', found " + BadRecord.quote(line) + ".");
  }
}
