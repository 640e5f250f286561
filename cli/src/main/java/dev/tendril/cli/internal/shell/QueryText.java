package dev.tendril.cli.internal.shell;

import dev.tendril.cli.internal.query.Cypher;
import dev.tendril.cli.internal.query.Sparql;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads unfinished text in either language, well enough to colour it and to tell where it ends. */
public final class QueryText {
  /** A query or command of a script, and the line it starts on. */
  record Entry(String text, int line) {}

  /** Strings, IRIs, comments, words and single signs. A string that is not closed is one quote. */
  private static final Pattern PIECE =
      Pattern.compile(
          "(?s)\"{3}.*?\"{3}|'{3}.*?'{3}|\"(?!\"\")(?:[^\"\\\\]++|\\\\.)*+\"|'(?!'')(?:[^'\\\\]++|\\\\.)*+'"
              + "|<[^<>\\s\"(){}]*+>|#[^\\n]*+|[?$]?[\\p{L}\\p{N}_:][\\p{L}\\p{N}_:-]*+|\\S");

  private static final Pattern COMMAND = Pattern.compile("(?is)\\s*(:.*|help|quit|exit)\\s*");
  private static final Pattern SEQUEL =
      Pattern.compile(
          "(?i)\\s*([.;]|(WHERE|ORDER|GROUP|HAVING|LIMIT|OFFSET|VALUES|FROM|USING)\\b)");
  private static final Set<String> NEED_BRACES =
      Set.of("SELECT", "ASK", "CONSTRUCT", "INSERT", "DELETE", "WITH");

  private QueryText() {}

  static List<MatchResult> pieces(String text) {
    return PIECE.matcher(text).results().toList();
  }

  private static List<String> code(String text) {
    return pieces(text).stream()
        .map(MatchResult::group)
        .filter(piece -> !piece.startsWith("#"))
        .toList();
  }

  static boolean isCommand(String text) {
    return COMMAND.matcher(text).matches();
  }

  static boolean isEmpty(String text) {
    return code(text).isEmpty() || text.matches("\\s*//[^\\n]*\\s*");
  }

  /** Tells whether the text could be a whole entry, or else needs another line. */
  public static boolean isWhole(String text) {
    if (Cypher.isCypher(text)) {
      return Cypher.isWhole(text);
    }
    List<String> code = code(text);
    if (code.isEmpty() || isCommand(text)) {
      return true;
    }
    int depth = 0;
    boolean inLet = false;
    boolean starts = true;
    for (String piece : code) {
      switch (piece) {
        case "(", "[", "{" -> depth++;
        case ")", "]", "}" -> depth--;
        case "\"", "'" -> {
          return false;
        }
        default -> {}
      }
      inLet = piece.equalsIgnoreCase("LET") ? depth == 0 : inLet && !starts;
      starts = piece.equals(";");
    }
    String verb = Sparql.verb(text);
    if (depth > 0 || inLet || verb.isEmpty() || code.get(code.size() - 1).equals(".")) {
      return false;
    }
    return !NEED_BRACES.contains(verb) || (code.contains("{") && !lacksWhere(verb, code));
  }

  /** A template alone must not run: its pattern is still to come. */
  private static boolean lacksWhere(String verb, List<String> code) {
    return !verb.equals("SELECT")
        && !verb.equals("ASK")
        && code.stream()
            .noneMatch(piece -> piece.equalsIgnoreCase("WHERE") || piece.equalsIgnoreCase("DATA"));
  }

  /** Splits a script where an entry is whole and the next line does not carry it on. */
  static List<Entry> entries(String script) {
    List<String> lines = script.lines().toList();
    List<Entry> entries = new ArrayList<>();
    StringBuilder entry = new StringBuilder();
    int first = 0;
    for (int at = 0; at < lines.size(); ) {
      // Blank lines and comments do not part a query from its next step.
      do {
        entry.append(lines.get(at++)).append('\n');
      } while (at < lines.size() && isEmpty(lines.get(at)));
      if (at == lines.size() || endsBefore(lines.get(at), entry.toString())) {
        String text = entry.toString();
        entries.add(new Entry(isCommand(lines.get(first)) ? lines.get(first) : text, first + 1));
        entry.setLength(0);
        first = at;
      }
    }
    return entries;
  }

  /** In a script only a semicolon ends Cypher, where any clause may have a line of its own. */
  private static boolean endsBefore(String nextLine, String entry) {
    return Cypher.isCypher(entry)
        ? Cypher.hasSemicolon(entry)
        : !SEQUEL.matcher(nextLine).lookingAt()
            && isWhole(entry)
            && !nextLine.matches("(?i)\\s*YIELD\\b.*");
  }
}
