package dev.tendril.importers.internal.obo;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.InputLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text after a tag, taken apart. Published files bend the grammar, so a quote or brace counts
 * as syntax only where the rest of the line agrees.
 *
 * @param value what stands before the qualifiers and the remark, still escaped
 */
record OboText(String value, List<Map.Entry<String, String>> qualifiers) {
  private static final String QUOTED = "\"((?:[^\"\\\\]++|\\\\.)*+)\"";
  private static final Pattern QUALIFIER =
      Pattern.compile("\\s*+([^\\s=,{}\"]++)\\s*+=\\s*+(?:" + QUOTED + "|([^\\s,{}\"]++))\\s*+,?");
  private static final Pattern QUALIFIERS_END =
      Pattern.compile("\\s*+}\\s*+(!.*)?", Pattern.DOTALL);
  private static final int MAX_BARE_QUOTES = 200;

  /**
   * A definition or synonym.
   *
   * @param words what stands between the text and its list, such as a scope
   */
  record Quoted(String text, List<String> words, List<String> xrefs, OboText rest) {}

  /** Reads a name or comment, in which quotes mean nothing and a remark follows a space. */
  static OboText prose(String text) {
    return split(text, true);
  }

  /** Reads ids and quoted strings. */
  static OboText tokens(String text) {
    return split(text, false);
  }

  private static OboText split(String text, boolean prose) {
    boolean inQuotes = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\\') {
        i++;
      } else if (c == '"' && !prose) {
        inQuotes = !inQuotes;
      } else if (c == '!' && !inQuotes && startsRemark(text, i, prose)) {
        return new OboText(text.substring(0, i).strip(), List.of());
      } else if (c == '{' && !inQuotes) {
        List<Map.Entry<String, String>> qualifiers = trailingQualifiers(text, i + 1, prose);
        if (!qualifiers.isEmpty()) {
          return new OboText(text.substring(0, i).strip(), qualifiers);
        }
      }
    }
    return new OboText(text.strip(), List.of());
  }

  private static boolean startsRemark(String text, int at, boolean prose) {
    return at == 0
        || Character.isWhitespace(text.charAt(at - 1))
        || (!prose && text.lastIndexOf("://", at) < 0);
  }

  private static List<Map.Entry<String, String>> trailingQualifiers(
      String text, int from, boolean mustBeQuoted) {
    List<Map.Entry<String, String>> found = new ArrayList<>();
    Matcher next = QUALIFIER.matcher(text);
    int at = from;
    while (next.region(at, text.length()).lookingAt()) {
      if (mustBeQuoted && next.group(2) == null) {
        return List.of();
      }
      found.add(Map.entry(next.group(1), unescape(next.group(next.group(2) == null ? 3 : 2))));
      at = next.end();
    }
    return QUALIFIERS_END.matcher(text).region(at, text.length()).matches() ? found : List.of();
  }

  /**
   * Reads {@code "text" words [xrefs]}. The text ends at the first quote that such a rest follows.
   */
  static Quoted quoted(String line) {
    if (!line.startsWith("\"")) {
      throw new BadRecord("Expected text in quotes, found " + BadRecord.quote(line) + ".");
    }
    int close = find(line, '"', 1);
    for (int tries = 0; close >= 0 && tries < MAX_BARE_QUOTES; tries++) {
      OboText rest = tokens(line.substring(close + 1));
      String after = rest.value();
      int open = after.indexOf('[');
      String words = open < 0 ? after : after.substring(0, open);
      List<String> xrefs =
          open < 0 ? List.of() : after.endsWith("]") ? xrefs(after, open + 1) : null;
      if (xrefs != null && words.indexOf('"') < 0) {
        return new Quoted(unescape(line.substring(1, close)), words(words), xrefs, rest);
      }
      close = find(line, '"', close + 1);
    }
    throw new BadRecord("The quoted text, or the list in brackets after it, is not closed.");
  }

  /** Returns the ids of a list that runs to the last character, or null if a quote stays open. */
  private static @Nullable List<String> xrefs(String text, int from) {
    List<String> ids = new ArrayList<>();
    boolean inQuotes = false;
    boolean inBraces = false;
    int start = from;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (i == text.length() - 1 || (c == ',' && !inQuotes && !inBraces)) {
        String id = tokens(text.substring(start, i)).beforeQuote();
        if (!id.isEmpty()) {
          ids.add(id);
        }
        start = i + 1;
      } else if (c == '\\' && i + 2 < text.length()) {
        i++;
      } else if (c == '"') {
        inQuotes = !inQuotes;
      } else if (!inQuotes && (c == '{' || c == '}')) {
        inBraces = c == '{';
      }
    }
    return inQuotes ? null : ids;
  }

  private static int find(String text, char wanted, int from) {
    for (int i = from; i < text.length(); i++) {
      if (text.charAt(i) == wanted) {
        return i;
      }
      if (text.charAt(i) == '\\') {
        i++;
      }
    }
    return -1;
  }

  String text() {
    return unescape(value);
  }

  String beforeQuote() {
    int open = find(value, '"', 0);
    return unescape(open < 0 ? value : value.substring(0, open).strip());
  }

  /** Returns what stands between the first quote and the last, if there are two. */
  @Nullable String inQuotes() {
    int open = find(value, '"', 0);
    int close = value.lastIndexOf('"');
    return open < 0 || close <= open ? null : unescape(value.substring(open + 1, close));
  }

  String afterQuotes() {
    return value.substring(value.lastIndexOf('"') + 1).strip();
  }

  /** Returns the value's words, of which there must be a number within these bounds. */
  List<String> ids(int least, int most) {
    List<String> ids = words(value);
    if (ids.size() < least || ids.size() > most) {
      String expected = most == 1 ? "one id" : least == 2 ? "two ids" : "one or two ids";
      throw new BadRecord("Expected " + expected + ", found " + BadRecord.quote(value) + ".");
    }
    return ids;
  }

  String id() {
    return ids(1, 1).get(0);
  }

  @Nullable String qualifier(String key) {
    return qualifiers.stream()
        .filter(qualifier -> qualifier.getKey().equals(key))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }

  static List<String> words(String text) {
    List<String> words = new ArrayList<>(2);
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || Character.isWhitespace(text.charAt(i))) {
        if (i > start) {
          InputLimits.requireRoom(words);
          words.add(unescape(text.substring(start, i)));
        }
        start = i + 1;
      }
    }
    return words;
  }

  private static String unescape(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\\' && i + 1 < text.length()) {
        c = text.charAt(++i);
        int named = "ntW".indexOf(c);
        if (named >= 0) {
          c = "\n\t ".charAt(named);
        } else if (Character.isLetterOrDigit(c)) {
          plain.append('\\');
        }
      }
      plain.append(c);
    }
    return plain.toString();
  }
}
