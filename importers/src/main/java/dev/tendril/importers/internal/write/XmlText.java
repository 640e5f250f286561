package dev.tendril.importers.internal.write;

import java.util.regex.Pattern;

/** Knows which characters XML 1.0 cannot hold, even as references. */
final class XmlText {
  private static final Pattern FORBIDDEN =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

  private XmlText() {}

  static boolean fits(String text) {
    return !FORBIDDEN.matcher(text).find();
  }

  /** Replaces such characters with U+FFFD, and reports it. */
  static String fit(String text, ExportedGraph graph) {
    if (fits(text)) {
      return text;
    }
    graph.lose("Texts whose control characters, which XML forbids, were replaced", 1);
    return FORBIDDEN.matcher(text).replaceAll("\uFFFD");
  }
}
