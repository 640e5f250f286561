package dev.tendril.storage.internal.build;

import dev.tendril.storage.Iri;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.OboIds;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.TermKeys;
import java.util.Arrays;

/** The prefixes of an import, with the OBO id spaces that its new terms use. */
final class PrefixTracker {
  private static final byte[] OBO = TermKeys.encode(new Iri(Vocabulary.OBO));

  private Prefixes prefixes;

  /** How the last id's key began. Ontologies repeat it with other digits a million times. */
  private byte[] knownStart = {0};

  PrefixTracker(Prefixes prefixes) {
    this.prefixes = prefixes;
  }

  Prefixes prefixes() {
    return prefixes;
  }

  boolean declare(String prefix, String namespace) {
    String known = prefixes.all().get(prefix);
    if (known == null) {
      prefixes = prefixes.with(prefix, namespace);
    }
    return known == null || known.equals(namespace);
  }

  void notice(byte[] key, int from, int to) {
    if (isKnown(key, from, to) || !startsWith(key, from, to, OBO)) {
      return;
    }
    Node node = (Node) TermKeys.decode(key, from, to);
    String idSpace = OboIds.idSpace(node.text());
    if (idSpace != null) {
      prefixes = prefixes.withIdSpaceOf(node);
      knownStart = TermKeys.encode(OboIds.iri(idSpace, ""));
    }
  }

  private boolean isKnown(byte[] key, int from, int to) {
    for (int i = from + knownStart.length; i < to; i++) {
      if (key[i] < '0' || key[i] > '9') {
        return false;
      }
    }
    return startsWith(key, from, to, knownStart);
  }

  private static boolean startsWith(byte[] key, int from, int to, byte[] start) {
    return to - from > start.length
        && Arrays.equals(key, from, from + start.length, start, 0, start.length);
  }
}
