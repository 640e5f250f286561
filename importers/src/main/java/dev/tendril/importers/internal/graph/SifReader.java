package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Fields;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Missing;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.table.ColumnNames;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads Cytoscape's SIF: a node alone, or a node, an interaction and any number of targets. */
public final class SifReader {
  /** The interactions of Cytoscape's manual and of Pathway Commons. */
  private static final Pattern INTERACTION =
      Pattern.compile(
          "(?i)pp|pd|pr|rc|cr|gl|pm|mp|(interacts|in-complex|reacts)[-_ ]with|controls-[a-z-]+"
              + "|activates|inhibits|binds|catalysis-precedes|neighbor-of");

  private static final Pattern HEADING =
      Pattern.compile("(?i)(meta)?edge.*|interaction.*|relation.*|predicate|type");

  private final Input input;
  private final Target target;

  /** If the file has a tab anywhere, names may hold spaces. */
  private final char separator;

  private boolean pastFirstLine;

  private SifReader(Input input, Target target) throws IOException {
    this.input = input;
    this.target = target;
    this.separator = input.options().separator().orElse(separator(input.head()));
  }

  private static char separator(String text) {
    return text.indexOf('\t') >= 0 ? '\t' : Fields.SPACES;
  }

  /** Goes by known interactions, or by a few words between many others that are no weights. */
  public static boolean recognises(Sample sample) throws IOException {
    char separator = separator(sample.body());
    List<List<String>> rows =
        sample.lines().stream()
            .map(line -> Fields.split(line, separator))
            .filter(fields -> fields.size() > 1)
            .toList();
    if (rows.isEmpty() || rows.stream().anyMatch(row -> row.size() == 2 || !isWord(row.get(1)))) {
      return false;
    }
    Set<String> middles = rows.stream().map(row -> row.get(1)).collect(Collectors.toSet());
    boolean areTriples =
        rows.stream().allMatch(row -> row.size() == 3 && isWord(row.get(2)))
            && 2 * middles.size() <= rows.size()
            && middles.size() < rows.stream().map(row -> row.get(2)).distinct().count()
            && rows.stream().noneMatch(row -> middles.contains(row.get(0)));
    return (areTriples || middles.stream().allMatch(INTERACTION.asMatchPredicate()))
        && sample.isHeaderless();
  }

  private static boolean isWord(String field) {
    return !Numbers.isFinite(field.replace(',', '.'))
        && !field.startsWith("{")
        && !field.isEmpty()
        && !Missing.USUAL.contains(field);
  }

  public static void read(Input input, Target target) throws IOException {
    if (!input.extension().equals("sif") && input.options().format().isEmpty()) {
      input.note(
          "Took the second field of each line for the predicate, as in SIF; --header names other roles.");
    }
    SifReader reader = new SifReader(input, target);
    try (Lines lines = input.lines()) {
      lines.forEach(reader::line);
    }
  }

  private void line(String line) {
    List<String> fields =
        line.stripLeading().startsWith("#") ? List.of() : Fields.split(line, separator);
    if (fields.size() == 2) {
      throw new BadRecord(
          "Expected a node, an interaction and its targets, found " + BadRecord.quote(line) + ".");
    }
    if (fields.isEmpty()) {
      return;
    }
    boolean isFirst = !pastFirstLine;
    pastFirstLine = true;
    if (isFirst
        && fields.size() > 2
        && HEADING.matcher(fields.get(1)).matches()
        && ColumnNames.ends(fields) != null) {
      if (fields.size() > 3) {
        throw new BadRecord("This header names more columns than SIF has; use --input-format tsv.");
      }
      input.note("Took " + BadRecord.quote(line) + " as a header.");
      return;
    }
    if (fields.size() == 1 && fields.get(0).contains(" ")) {
      input.tally("Lines without a tab, each of which is one node with spaces in its name");
    }
    int source = target.node(fields.get(0));
    for (int i = 2; i < fields.size(); i++) {
      target.edge(
          source,
          target.edgeLabel(fields.get(1)),
          target.node(fields.get(i)),
          DEFAULT_GRAPH,
          input.options().undirected());
    }
  }
}
