package dev.tendril.engine.internal.procedure.search;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which texts a search reads.
 *
 * @param properties those that were asked for, in a {@link Kind#LISTED} choice
 */
public record IndexedTexts(Kind kind, List<Node> properties) {
  /** The length in bytes up to which a text counts as short. */
  public static final int SHORT = 200;

  /** The ways of choosing. */
  public enum Kind {
    /** Labels, synonyms, names and titles. */
    NAMES,
    /** Every short text. */
    SHORT,
    LISTED
  }

  private static final List<String> SYNONYMS =
      List.of(
          "synonym",
          "synonyms",
          "alias",
          "aliases",
          "altlabel",
          "alt_label",
          "hiddenlabel",
          "alternatename");
  private static final List<String> NAMES = List.of("label", "name", "names", "title");

  /** Returns a snapshot's names, or if it has none, its short texts. */
  static IndexedTexts usualIn(Snapshot snapshot) {
    IndexedTexts names = new IndexedTexts(Kind.NAMES, List.of());
    LiteralReader literals = snapshot.literals();
    for (int id = 0; id < snapshot.predicateLimit(); id++) {
      if (snapshot.valueCount(id) > 0
          && names.has(snapshot.predicate(id))
          && beginsWithText(snapshot.values(Selection.of(id), Direction.OUT), literals)) {
        return names;
      }
    }
    return new IndexedTexts(Kind.SHORT, List.of());
  }

  /** A data set's {@code label} may be the number of a class. */
  private static boolean beginsWithText(Rows values, LiteralReader literals) {
    int node = values.nextRow(0);
    while (values.moveTo(node) == 0) {
      node = values.nextRow(node + 1);
    }
    return literals.moveTo(values.get(0)).isText();
  }

  public static boolean isSynonym(Node property) {
    return endsInAny(property, SYNONYMS);
  }

  private static boolean endsInAny(Node property, List<String> endings) {
    String name = property.text();
    for (String ending : endings) {
      if (name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length())) {
        return true;
      }
    }
    return false;
  }

  public boolean has(Node property) {
    return switch (kind) {
      case NAMES -> endsInAny(property, NAMES) || isSynonym(property);
      case SHORT -> true;
      case LISTED -> properties.contains(property);
    };
  }

  /** Tells whether an index of these texts holds all of some others. */
  boolean covers(IndexedTexts others) {
    return equals(others)
        || (kind != Kind.SHORT
            && others.kind == Kind.LISTED
            && others.properties.stream().allMatch(this::has));
  }

  /** Returns a line from which {@link #parse} gives the same. */
  String definition() {
    return Stream.concat(Stream.of(kind.name()), properties.stream().map(IndexProcedures::encode))
        .collect(Collectors.joining(" "));
  }

  public static IndexedTexts parse(String definition) {
    List<String> words = List.of(definition.split(" ", -1));
    return new IndexedTexts(
        Kind.valueOf(words.get(0)), words.stream().skip(1).map(IndexProcedures::decode).toList());
  }
}
