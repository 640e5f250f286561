package dev.tendril.storage.internal;

import dev.tendril.storage.Iri;
import dev.tendril.storage.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Converts between OBO ids ({@code GO:0008150}) and their IRIs. */
public final class OboIds {
  private OboIds() {}

  /** Returns the IRI of an id, given the parts before and after its colon. */
  public static Iri iri(String idSpace, String local) {
    return new Iri(Vocabulary.OBO + idSpace + "_" + local);
  }

  /** Returns the id that an IRI spells, if it spells one. */
  public static @Nullable String id(String iri) {
    int separator = separator(iri);
    return separator < 0
        ? null
        : iri.substring(Vocabulary.OBO.length(), separator) + ":" + iri.substring(separator + 1);
  }

  /** Returns the id space of an IRI, if it spells an id. */
  public static @Nullable String idSpace(String iri) {
    int separator = separator(iri);
    return separator < 0 ? null : iri.substring(Vocabulary.OBO.length(), separator);
  }

  /**
   * Either side may hold underscores: {@code GO_REF_0000001} and {@code NCBITaxon_no_rank}. So the
   * last one separates if only digits follow it, and otherwise the first.
   */
  private static int separator(String iri) {
    int start = Vocabulary.OBO.length();
    if (!iri.startsWith(Vocabulary.OBO) || iri.length() == start || !isLetter(iri.charAt(start))) {
      return -1;
    }
    int first = -1;
    int beforeDigits = -1;
    for (int i = start; i < iri.length(); i++) {
      char c = iri.charAt(i);
      if (c == '_') {
        first = first < 0 ? i : first;
        beforeDigits = i;
      } else if (isLetter(c) || (first >= 0 && (c == '-' || c == '.'))) {
        beforeDigits = -1;
      } else if (c < '0' || c > '9') {
        return -1;
      }
    }
    int separator = beforeDigits >= 0 ? beforeDigits : first;
    return separator == iri.length() - 1 ? -1 : separator;
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }
}
