package dev.tendril.importers.internal.obo;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.storage.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * How many fillers a relationship asserts, as its qualifiers say (OBO 1.4, section 5.3).
 *
 * @param least the {@code cardinality} or {@code minCardinality}, or {@link #UNSTATED}
 * @param most the {@code cardinality} or {@code maxCardinality}, or {@link #UNSTATED}
 * @param only whether {@code all_only} allows no other fillers
 * @param some whether {@code all_some} asks for a filler beside that
 */
record Quantifier(int least, int most, boolean only, boolean some) {
  private static final int UNSTATED = -1;

  static Quantifier of(OboText text) {
    int exact = Math.max(count(text, "cardinality"), count(text, "exactCardinality"));
    return new Quantifier(
        exact == UNSTATED ? count(text, "minCardinality") : exact,
        exact == UNSTATED ? count(text, "maxCardinality") : exact,
        isTrue(text, "all_only"),
        isTrue(text, "all_some"));
  }

  private static int count(OboText text, String qualifier) {
    String digits = text.qualifier(qualifier);
    if (digits != null && !digits.strip().matches("\\d{1,9}")) {
      throw new BadRecord(
          "Expected a count for " + qualifier + ", found " + BadRecord.quote(digits) + ".");
    }
    return digits == null ? UNSTATED : Integer.parseInt(digits.strip());
  }

  private static boolean isTrue(OboText text, String qualifier) {
    String truth = text.qualifier(qualifier);
    return truth != null && Numbers.requireBoolean(truth.strip(), qualifier);
  }

  /** Tells whether this says no more than an edge does: that there is some filler. */
  boolean isPlain() {
    return !isCounted() && !only;
  }

  boolean assertsFiller() {
    return most != 0 && (least > 0 || some || isPlain());
  }

  private boolean isCounted() {
    return least != UNSTATED || most != UNSTATED;
  }

  /** Adds the class of things that stand in a relation to fillers in this way. */
  Node restriction(Owl owl, Node relation, Node filler) {
    if (most == 0) {
      return owl.restriction(relation, "allValuesFrom", owl.expression("complementOf", filler));
    }
    List<Node> parts = new ArrayList<>();
    if (least != UNSTATED) {
      String kind = least == most ? "qualifiedCardinality" : "minQualifiedCardinality";
      parts.add(owl.cardinality(relation, kind, least, filler));
    }
    if (most != UNSTATED && most != least) {
      parts.add(owl.cardinality(relation, "maxQualifiedCardinality", most, filler));
    }
    if (least <= 0 && assertsFiller()) {
      parts.add(owl.some(relation, filler));
    }
    if (only) {
      parts.add(owl.restriction(relation, "allValuesFrom", filler));
    }
    return parts.size() == 1 ? parts.get(0) : owl.expression("intersectionOf", owl.list(parts));
  }
}
