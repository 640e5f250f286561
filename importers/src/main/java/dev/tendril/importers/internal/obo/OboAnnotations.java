package dev.tendril.importers.internal.obo;

import static java.util.Objects.requireNonNull;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.RdfSyntax;
import dev.tendril.importers.internal.obo.Owl.Annotation;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.OboIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Maps the OBO tags that describe an entity and have no logical meaning. */
final class OboAnnotations {
  static final Iri NAMESPACE = Owl.oio("hasOBONamespace");

  private static final Map<String, Iri> TEXTS =
      Map.of(
          "name", Vocabulary.LABEL,
          "comment", Owl.COMMENT,
          "remark", Owl.COMMENT,
          "alt_id", Vocabulary.ALTERNATIVE_ID,
          "namespace", NAMESPACE,
          "replaced_by", OboIds.iri("IAO", "0100001"),
          "format-version", Owl.oio("hasOBOFormatVersion"));
  private static final Map<String, Iri> FLAGS =
      Map.of(
          "is_obsolete", Vocabulary.DEPRECATED,
          "is_anti_symmetric", OboIds.iri("IAO", "0000427"),
          "is_cyclic", Owl.oio("is_cyclic"),
          "is_class_level", Owl.oio("is_class_level"),
          "is_metadata_tag", Owl.oio("is_metadata_tag"));
  private static final Map<String, Iri> SCOPES =
      Map.of(
          "EXACT", Owl.oio("hasExactSynonym"),
          "BROAD", Owl.oio("hasBroadSynonym"),
          "NARROW", Owl.oio("hasNarrowSynonym"),
          "RELATED", Owl.oio("hasRelatedSynonym"));

  private final Owl owl;
  private final OboNames names;

  OboAnnotations(Owl owl, OboNames names) {
    this.owl = owl;
    this.names = names;
  }

  void add(Node subject, Stanza.Clause clause) {
    String tag = clause.tag();
    String rest = clause.rest();
    switch (tag) {
      case "def" -> {
        OboText.Quoted definition = OboText.quoted(rest);
        owl.add(subject, Owl.DEFINITION, Literal.of(definition.text()), of(definition));
      }
      case "synonym" -> synonym(subject, OboText.quoted(rest), "RELATED");
      case "exact_synonym", "broad_synonym", "narrow_synonym", "related_synonym" ->
          synonym(subject, OboText.quoted(rest), tag.replace("_synonym", ""));
      case "xref", "xref_analog", "xref_unk" -> xref(subject, OboText.tokens(rest));
      case "subset" -> {
        OboText text = OboText.tokens(rest);
        owl.add(subject, Owl.IN_SUBSET, names.node(text.text()), of(text));
      }
      case "property_value" -> propertyValue(subject, OboText.tokens(rest));
      default -> {
        OboText text = OboText.prose(rest);
        Iri flag = FLAGS.get(tag);
        if (flag != null) {
          owl.add(subject, flag, Literal.of(truth(OboText.tokens(rest))), of(text));
        } else {
          Iri predicate = Objects.requireNonNullElseGet(TEXTS.get(tag), () -> Owl.oio(tag));
          owl.add(subject, predicate, Literal.of(text.text()), of(text));
        }
      }
    }
  }

  static boolean truth(OboText text) {
    if (!text.value().equalsIgnoreCase("true") && !text.value().equalsIgnoreCase("false")) {
      throw new BadRecord("Expected true or false, found " + BadRecord.quote(text.value()) + ".");
    }
    return Boolean.parseBoolean(text.value());
  }

  private void synonym(Node subject, OboText.Quoted synonym, String defaultScope) {
    Iri predicate = requireNonNull(SCOPES.get(defaultScope.toUpperCase(Locale.ROOT)));
    List<Annotation> annotations = of(synonym);
    for (String word : synonym.words()) {
      Iri scope = SCOPES.get(word.toUpperCase(Locale.ROOT));
      if (scope != null) {
        predicate = scope;
      } else {
        annotations.add(new Annotation(Owl.SYNONYM_TYPE, names.node(word)));
      }
    }
    owl.add(subject, predicate, Literal.of(synonym.text()), annotations);
  }

  private void xref(Node subject, OboText text) {
    List<Annotation> annotations = of(text);
    String description = text.inQuotes();
    if (description != null) {
      annotations.add(new Annotation(Vocabulary.LABEL, Literal.of(description)));
    }
    String id = description == null ? text.text() : text.beforeQuote();
    owl.add(subject, Owl.XREF, Literal.of(id), annotations);
  }

  private void propertyValue(Node subject, OboText text) {
    String quoted = text.inQuotes();
    List<String> words = OboText.words(quoted == null ? text.value() : text.beforeQuote());
    int last = words.size() - 1;
    if (quoted == null ? last < 1 : last != 0) {
      throw new BadRecord(
          "Expected a property and a value, found " + BadRecord.quote(text.value()) + ".");
    }
    Term value;
    if (quoted != null) {
      value = typed(quoted, text.afterQuotes());
    } else if (last == 1) {
      value = names.relation(words.get(1));
    } else if (words.get(last).startsWith("xsd:")) {
      value = typed(String.join(" ", words.subList(1, last)), words.get(last));
    } else {
      value = Literal.of(String.join(" ", words.subList(1, last + 1)));
    }
    owl.add(subject, names.relation(words.get(0)), value, of(text));
  }

  private Literal typed(String text, String datatype) {
    String iri = datatype.isEmpty() ? Vocabulary.STRING : names.node(datatype).text();
    if (!RdfSyntax.isIri(iri)) {
      throw new BadRecord(BadRecord.quote(datatype) + " is not a datatype.");
    }
    return iri.equals(Vocabulary.LANG_STRING) ? Literal.of(text) : Literal.typed(text, iri);
  }

  /** Returns a line's qualifiers, as annotations of its axiom. */
  List<Annotation> of(OboText text) {
    List<Annotation> annotations = new ArrayList<>();
    for (Map.Entry<String, String> qualifier : text.qualifiers()) {
      String key = qualifier.getKey();
      Node predicate = key.indexOf(':') > 0 ? names.node(key) : Owl.oio(key);
      annotations.add(
          new Annotation(
              key.equals("comment") ? Owl.COMMENT : predicate, Literal.of(qualifier.getValue())));
    }
    return annotations;
  }

  private List<Annotation> of(OboText.Quoted quoted) {
    List<Annotation> annotations = of(quoted.rest());
    quoted.xrefs().forEach(xref -> annotations.add(new Annotation(Owl.XREF, Literal.of(xref))));
    return annotations;
  }
}
