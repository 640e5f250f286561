package dev.tendril.querylang.sparql;

import java.util.ArrayList;
import java.util.List;

/** Resolves relative IRIs as RFC 3986 says, which {@link java.net.URI} does not in every case. */
public final class Iris {
  private Iris() {}

  /** Tells whether an IRI starts with a scheme. */
  public static boolean isAbsolute(String iri) {
    for (int i = 0; i < iri.length(); i++) {
      char c = iri.charAt(i);
      if (c == ':') {
        return i > 0;
      }
      if (c > 'z'
          || !(Character.isLetter(c)
              || (i > 0 && (Character.isDigit(c) || "+-.".indexOf(c) >= 0)))) {
        return false;
      }
    }
    return false;
  }

  /** Returns what a reference stands for, given an absolute base. */
  public static String resolve(String base, String reference) {
    if (isAbsolute(reference)) {
      return reference;
    }
    int scheme = base.indexOf(':') + 1;
    if (reference.startsWith("//")) {
      return base.substring(0, scheme) + reference;
    }
    if (reference.isEmpty() || reference.startsWith("#")) {
      return base.substring(0, firstOf("#", base, 0)) + reference;
    }
    int pathEnd = firstOf("?#", base, 0);
    if (reference.startsWith("?")) {
      return base.substring(0, pathEnd) + reference;
    }
    boolean authority = base.startsWith("//", scheme);
    int pathStart = authority ? firstOf("/?#", base, scheme + 2) : scheme;
    String path = base.substring(pathStart, pathEnd);
    String folder =
        reference.startsWith("/")
            ? ""
            : authority && path.isEmpty() ? "/" : path.substring(0, path.lastIndexOf('/') + 1);
    int rest = firstOf("?#", reference, 0);
    return base.substring(0, pathStart)
        + withoutDots(folder + reference.substring(0, rest))
        + reference.substring(rest);
  }

  private static int firstOf(String marks, String text, int from) {
    int at = from;
    while (at < text.length() && marks.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at;
  }

  private static String withoutDots(String path) {
    List<String> kept = new ArrayList<>();
    String[] segments = path.split("/", -1);
    for (int i = 0; i < segments.length; i++) {
      boolean up = segments[i].equals("..");
      if (up && kept.size() > (path.startsWith("/") ? 1 : 0)) {
        kept.remove(kept.size() - 1);
      }
      if (!up && !segments[i].equals(".")) {
        kept.add(segments[i]);
      } else if (i == segments.length - 1) {
        kept.add("");
      }
    }
    return String.join("/", kept);
  }
}
