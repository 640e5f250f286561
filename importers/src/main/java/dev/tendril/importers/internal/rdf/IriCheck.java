package dev.tendril.importers.internal.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.importers.internal.RdfSyntax;
import dev.tendril.storage.Name;
import dev.tendril.storage.internal.Prefixes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Judges the IRIs that lie in one array of UTF-8. */
final class IriCheck {
  private static final List<byte[]> REWRITTEN_STARTS =
      Stream.concat(
              Stream.of(Name.NAMESPACE), Prefixes.BUILT_IN.keySet().stream().map(p -> p + ":"))
          .map(start -> start.getBytes(UTF_8))
          .toList();

  private final byte[] text;

  // Where the namespace of the last plain IRI lies.
  private int namespaceStart;
  private int namespaceEnd;

  IriCheck(byte[] text) {
    this.text = text;
  }

  /** Most IRIs share a namespace with the last, and then only the rest needs a check. */
  boolean isValid(int from, int to) {
    int rest = from + namespaceEnd - namespaceStart;
    if (rest > from
        && rest <= to
        && Arrays.equals(text, from, rest, text, namespaceStart, namespaceEnd)
        && RdfSyntax.isPlainPath(text, rest, to)) {
      return true;
    }
    if (RdfSyntax.isPlainIri(text, from, to)) {
      namespaceStart = from;
      namespaceEnd = RdfSyntax.namespaceEnd(text, from, to);
      return true;
    }
    String iri = new String(text, from, to - from, UTF_8);
    return iri.indexOf(0xFFFD) < 0 && RdfSyntax.isIri(iri);
  }

  /** Tells whether an IRI stands for something other than its spelling, which no http one does. */
  boolean isRewritten(int from, int to) {
    if (text[from] != 'h') {
      for (byte[] start : REWRITTEN_STARTS) {
        if (Arrays.equals(text, from, Math.min(to, from + start.length), start, 0, start.length)) {
          return true;
        }
      }
    }
    return false;
  }
}
