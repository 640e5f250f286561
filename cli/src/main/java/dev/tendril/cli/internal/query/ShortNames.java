package dev.tendril.cli.internal.query;

import dev.tendril.engine.Graph;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** The short names of predicates, such as {@code is_a} and {@code part_of}. */
public final class ShortNames {
  private ShortNames() {}

  /** Returns the short name that a traversal would use. Two predicates may share one. */
  public static String of(Node predicate, Graph graph) {
    if (predicate.equals(Vocabulary.SUBCLASS_OF)) {
      return "is_a";
    }
    if (!(predicate instanceof Iri)) {
      return graph.print(predicate);
    }
    return Stream.of(Vocabulary.SHORTHAND, Vocabulary.LABEL)
        .flatMap(key -> graph.elements().values(predicate, key).stream())
        .min(englishFirst())
        .map(label -> label.text().replace(' ', '_'))
        .or(() -> Optional.of(Catalog.localName(predicate)).filter(name -> !name.isEmpty()))
        .orElseGet(() -> graph.print(predicate));
  }

  /** Orders texts in English, and those without a language, before all others. */
  public static Comparator<Literal> englishFirst() {
    return Comparator.comparing(
        text -> !text.language().isEmpty() && !text.language().startsWith("en"));
  }
}
