package dev.tendril.importers.internal.obo;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.OboIds;
import dev.tendril.storage.internal.Prefixes;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads GO annotation files, versions 2.1 and 2.2, as an edge from gene to term for each row. */
public final class GafReader {
  private static final Name ANNOTATED_WITH = new Name("annotated_with");
  private static final Name NOT_ANNOTATED_WITH = new Name("not_annotated_with");
  private static final Pattern NOT = Pattern.compile("(?i)(^|\\|)\\s*NOT\\s*(\\||$)");
  private static final Pattern ID = Pattern.compile("[^\\s:]+:\\S+");

  private static final int DATABASE = 0;
  private static final int OBJECT_ID = 1;
  private static final int SYMBOL = 2;
  private static final int QUALIFIER = 3;
  private static final int TERM = 4;
  private static final int EVIDENCE = 6;

  /** The last two of the seventeen columns are optional, and often cut off. */
  private static final int REQUIRED_COLUMNS = 15;

  private final Input input;
  private final Target target;
  private final Loader loader;
  private final Map<String, String> namespaces;
  private final Map<String, Node> termsByAlternativeId;
  private final Map<String, Integer> terms = new HashMap<>();
  private final Map<String, Integer> genes = new HashMap<>();
  private final Set<String> labelled = new HashSet<>();

  private GafReader(Input input, Target target) {
    this.input = input;
    this.target = target;
    this.loader = target.loader();
    this.namespaces = loader.prefixes().all();
    this.termsByAlternativeId = OboNames.nodesByValue(loader, Vocabulary.ALTERNATIVE_ID);
  }

  public static void read(Input input, Target target) throws IOException {
    try (Lines lines = input.lines()) {
      lines.forEach(new GafReader(input, target)::row);
    }
  }

  private void row(String line) {
    if (line.isBlank() || line.stripLeading().startsWith("!") || line.startsWith("\"!")) {
      return;
    }
    String[] cells = line.split("\t", REQUIRED_COLUMNS);
    if (cells.length < REQUIRED_COLUMNS) {
      throw new BadRecord(
          "A row needs at least 15 tab-separated columns, and this has %d."
              .formatted(cells.length));
    }
    Arrays.setAll(cells, i -> unquote(cells[i].strip()));
    if (cells[DATABASE].isEmpty() || cells[OBJECT_ID].isEmpty()) {
      throw new BadRecord("The database or the id, in columns 1 and 2, is empty.");
    }
    if (!ID.matcher(cells[TERM]).matches()) {
      throw new BadRecord(
          "Expected a term's id in column 5, found " + BadRecord.quote(cells[TERM]) + ".");
    }
    String prefix = cells[DATABASE] + ":";
    String id = cells[OBJECT_ID].startsWith(prefix) ? cells[OBJECT_ID] : prefix + cells[OBJECT_ID];
    int gene = genes.computeIfAbsent(id, this::gene);
    if (!cells[SYMBOL].isEmpty() && labelled.add(id + "\t" + cells[SYMBOL])) {
      target.value(gene, target.key("label"), Literal.of(cells[SYMBOL]));
    }
    Name predicate = NOT.matcher(cells[QUALIFIER]).find() ? NOT_ANNOTATED_WITH : ANNOTATED_WITH;
    int term = terms.computeIfAbsent(cells[TERM], this::term);
    long edge = target.edge(gene, target.predicate(predicate), term, DEFAULT_GRAPH, false);
    set(edge, "evidence", cells[EVIDENCE]);
    set(edge, "qualifier", cells[QUALIFIER]);
  }

  /** Spreadsheets put quotes around cells when they save. */
  private static String unquote(String cell) {
    return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
        : cell;
  }

  private void set(long edge, String key, String value) {
    if (!value.isEmpty()) {
      loader.setEdgeProperty(edge, target.key(key), Literal.of(value));
    }
  }

  /**
   * A gene is an OBO id, so that queries can name it, unless a table has made it a name already.
   */
  private int gene(String id) {
    Node node = target.resolve(id);
    if (node instanceof Name && loader.findNode(node) == ABSENT) {
      Node iri = OboNames.prefixed(id, namespaces);
      node = id.equals(OboIds.id(iri.text())) ? iri : node;
    }
    return loader.node(node);
  }

  private int term(String id) {
    Node primary = termsByAlternativeId.get(id);
    if (primary == null) {
      return loader.node(OboNames.prefixed(id, namespaces));
    }
    input.note(
        id + " is an alternative id of " + Prefixes.NONE.print(primary) + ", which is used.");
    return loader.node(primary);
  }
}
