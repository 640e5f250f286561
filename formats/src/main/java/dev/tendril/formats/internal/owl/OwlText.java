package dev.tendril.formats.internal.owl;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.graph.Xml;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;

/** Reads an ontology's text, and holds it to the limits before a parser that knows none gets it. */
final class OwlText {
  /**
   * OWLAPI holds the text, its tokens and the indexed axioms: about this many bytes a character.
   */
  private static final int BYTES_PER_CHAR = 10;

  private static final Pattern EXTERNAL =
      Pattern.compile("<!(?:DOCTYPE|ENTITY)\\s++(?:%\\s++)?[^\\s\\[>]++\\s++(?:SYSTEM|PUBLIC)");

  private OwlText() {}

  static String xml(Input input) throws IOException {
    String text = all(input.xml(), input);
    if (EXTERNAL.matcher(text).find()) {
      throw input.error(
          1, "The file refers to an external entity or DTD, and those are never loaded.");
    }
    Xml.check(input);
    return text;
  }

  /** For the two syntaxes that nest in brackets, and have strings, IRIs and comments alike. */
  static String bracketed(Input input) throws IOException {
    String text = all(input.text(null), input).replace("\r\n", "\n").replace('\r', '\n');
    int depth = 0;
    for (int at = 0; at < text.length(); ) {
      int end = endOfToken(text, at);
      char first = text.charAt(at);
      depth += first == '(' || first == '{' ? 1 : first == ')' || first == '}' ? -1 : 0;
      if (depth > InputLimits.NESTING || end - at > InputLimits.TEXT) {
        long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
        throw input.error(
            line, depth > InputLimits.NESTING ? InputLimits.TOO_DEEP : InputLimits.TOO_LONG);
      }
      at = end;
    }
    return text;
  }

  private static int endOfToken(String text, int start) {
    char first = text.charAt(start);
    String stops =
        first == '"' ? "\"" : first == '#' ? "\n" : first == '<' ? "> \n" : " \t\n(){}\"<";
    if (" \t\n(){}".indexOf(first) >= 0) {
      return start + 1;
    }
    int at = start + 1;
    while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
      at += first == '"' && text.charAt(at) == '\\' ? 2 : 1;
    }
    return first == '"' || first == '<' ? at + 1 : at;
  }

  private static String all(Reader in, Input input) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] block = new char[1 << 13];
    try (in) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        if (text.append(block, 0, count).length()
            > Math.min(1 << 30, Runtime.getRuntime().maxMemory() / BYTES_PER_CHAR)) {
          throw input.error(
              0,
              "This syntax is read in memory, and the file needs a larger heap (-Xmx); RDF/XML and Turtle do not.");
        }
      }
    }
    return text.toString();
  }
}
