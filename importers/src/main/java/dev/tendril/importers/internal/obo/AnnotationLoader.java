package dev.tendril.importers.internal.obo;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.PropertyValue;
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
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Stores that genes, or diseases, are annotated with terms, the same way for every format. */
final class AnnotationLoader {
  private static final Name ANNOTATED_WITH = new Name("annotated_with");
  private static final Name NOT_ANNOTATED_WITH = new Name("not_annotated_with");
  private static final Pattern NOT = Pattern.compile("(?i)(^|\\|)\\s*NOT\\s*(\\||$)");
  private static final Pattern ID = Pattern.compile("[^\\s:]+:\\S+");

  private static final int MAX_NAMED = 10;

  /** No format has a column beyond this that is read. */
  private static final int MAX_COLUMNS = 16;

  private final Input input;
  private final Target target;
  private final Loader loader;
  private final Map<String, String> namespaces;
  private final Map<String, Node> termsByAlternativeId;
  private final Map<String, Integer> terms = new HashMap<>();
  private final Map<String, Integer> genes = new HashMap<>();
  private final Set<String> labelled = new HashSet<>();
  private int alternativesMet;

  AnnotationLoader(Input input, Target target) {
    this.input = input;
    this.target = target;
    this.loader = target.loader();
    this.namespaces = loader.prefixes().all();
    this.termsByAlternativeId = OboNames.nodesByValue(loader, Vocabulary.ALTERNATIVE_ID);
  }

  /** Visits the lines that are neither blank nor comments, which start with this mark. */
  void forEachRow(char comment, Consumer<String> row) throws IOException {
    try (Lines lines = input.lines()) {
      lines.forEach(
          line -> {
            String text = line.stripLeading();
            if (!text.isEmpty() && text.charAt(0) != comment && !text.startsWith("\"" + comment)) {
              row.accept(line);
            }
          });
    }
  }

  /** Splits a row, or throws if it is too short. */
  static String[] cells(String line, int required) {
    String[] cells = line.split("\t", MAX_COLUMNS);
    if (cells.length < required) {
      throw new BadRecord(
          "A row needs at least %d tab-separated columns, and this has %d."
              .formatted(required, cells.length));
    }
    Arrays.setAll(cells, i -> unquote(cells[i].strip()));
    return cells;
  }

  /** Spreadsheets put quotes around cells when they save. */
  static String unquote(String cell) {
    return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
        : cell;
  }

  /** Returns the cell of a column, counted from 0, or throws if it is no id such as GO:0008150. */
  static String id(String[] cells, int column, String whose) {
    if (!ID.matcher(cells[column]).matches()) {
      throw new BadRecord(
          "Expected %s id in column %d, found %s."
              .formatted(whose, column + 1, BadRecord.quote(cells[column])));
    }
    return cells[column];
  }

  /** Returns the id that the first two columns give: a database, and the id within it. */
  static String idInDatabase(String[] cells) {
    if (cells[0].isEmpty() || cells[1].isEmpty()) {
      throw new BadRecord("The database or the id, in columns 1 and 2, is empty.");
    }
    return cells[1].startsWith(cells[0] + ":") ? cells[1] : cells[0] + ":" + cells[1];
  }

  void label(String gene, String label) {
    int node = gene(gene);
    if (!label.isEmpty() && labelled.add(gene + "\t" + label)) {
      target.value(node, target.key("label"), Literal.of(label));
    }
  }

  /** Adds an annotation, which its qualifier may deny, and returns its edge. */
  long add(String gene, int term, String qualifier) {
    Name predicate =
        !qualifier.isEmpty() && NOT.matcher(qualifier).find() ? NOT_ANNOTATED_WITH : ANNOTATED_WITH;
    return target.edge(gene(gene), target.predicate(predicate), term, DEFAULT_GRAPH, false);
  }

  void set(long edge, String key, String value) {
    if (!value.isEmpty()) {
      target.set(edge, target.key(key), PropertyValue.of(Literal.of(value)));
    }
  }

  /**
   * A gene is an OBO id, so that queries can name it, unless a table has made it a name already.
   */
  int gene(String id) {
    return id.indexOf(':') <= 0 ? target.node(id) : genes.computeIfAbsent(id, this::prefixedGene);
  }

  private int prefixedGene(String id) {
    Node node = target.resolve(id);
    if (node instanceof Name && loader.findNode(node) == ABSENT) {
      Node iri = OboNames.prefixed(id, namespaces);
      node = id.equals(OboIds.id(iri.text())) ? iri : node;
    }
    return loader.node(node);
  }

  /** Takes an id with a prefix. An alternative id leads to its term. */
  int term(String id) {
    return terms.computeIfAbsent(id, this::newTerm);
  }

  private int newTerm(String id) {
    Node primary = termsByAlternativeId.get(id);
    if (primary == null) {
      return loader.node(OboNames.prefixed(id, namespaces));
    }
    if (++alternativesMet <= MAX_NAMED) {
      input.note(
          id + " is an alternative id of " + Prefixes.NONE.print(primary) + ", which is used.");
    } else {
      input.tally("Further alternative ids, whose terms are used");
    }
    return loader.node(primary);
  }
}
