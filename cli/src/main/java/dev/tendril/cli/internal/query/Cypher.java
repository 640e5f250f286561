package dev.tendril.cli.internal.query;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.Tendril;
import dev.tendril.engine.internal.function.CypherFunctions;
import dev.tendril.engine.internal.procedure.registry.Completions;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells Cypher from the other languages, where an entry of it ends, and what its last word may
 * become.
 */
public final class Cypher {
  public static final List<String> WORDS =
      List.of(
          "MATCH",
          "OPTIONAL",
          "WHERE",
          "WITH",
          "RETURN",
          "DISTINCT",
          "ORDER",
          "BY",
          "SKIP",
          "LIMIT",
          "UNWIND",
          "UNION",
          "CREATE",
          "MERGE",
          "SET",
          "REMOVE",
          "DETACH",
          "DELETE",
          "FOREACH",
          "CALL",
          "YIELD",
          "EXISTS",
          "COUNT",
          "CASE",
          "WHEN",
          "THEN",
          "ELSE",
          "END",
          "LOAD");

  private static final Pattern TEXT_OR_COMMENT =
      Pattern.compile(
          "(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|`[^`]*+`|<[^<>\\s\"(){}]*+>|//[^\\n]*+|/\\*.*?\\*/");
  private static final Pattern START =
      Pattern.compile(
          "(?is)\\s*+(?:(?:EXPLAIN|PROFILE)\\s++)?(?:(?:CYPHER|MATCH|OPTIONAL|MERGE|UNWIND|RETURN|FOREACH|SHOW|LOAD\\s++CSV|DROP\\s++(?:INDEX|CONSTRAINT))\\b"
              + "|CREATE\\b(?!\\s++(?:GRAPH|SILENT)\\b)|WITH\\b.*\\bAS\\b(?!\\s*+[?$])|CALL\\s*+[({]|CALL\\s++(?:db\\.|[\\w.]++\\s*+\\(\\s*+\\{|.*\\)\\s*+YIELD\\b))");

  private Cypher() {}

  /** Returns the folder by which {@code LOAD CSV} may read any file. */
  public static Path anyFolder() {
    return requireNonNull(Path.of("").toAbsolutePath().getRoot());
  }

  /** Returns the text without its comments, and with a zero for whatever is quoted. */
  private static String code(String text) {
    return TEXT_OR_COMMENT
        .matcher(text)
        .replaceAll(found -> found.group().startsWith("/") ? " " : "0");
  }

  public static boolean isCypher(String text) {
    return START.matcher(code(text.replaceFirst("\\A(?:\\s*+#[^\\n]*+)++", ""))).lookingAt();
  }

  public static boolean hasSemicolon(String text) {
    String code = code(text);
    return code.strip().endsWith(";") && !code.matches("(?s).*(['\"`]|/\\*).*");
  }

  /**
   * An entry that is typed also ends with its {@code RETURN}. One that writes waits for a
   * semicolon, since more may follow.
   */
  public static boolean isWhole(String text) {
    String code = code(text).strip();
    long open =
        code.chars().map(c -> "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0).sum();
    return hasSemicolon(text)
        || (open <= 0
            && code.matches(
                "(?is)(.*\\bRETURN\\b|(SHOW|CALL\\s++\\w)(?!.*\\bYIELD\\b))[^'\"`]*[^,'\"`]"));
  }

  /** Takes the text before the word. */
  public static Stream<String> candidates(String before, Tendril db) {
    String code = code(before);
    if (code.matches("(?is).*\\bCALL\\s+[\\w.]*")) {
      String typed = code.replaceFirst("(?s).*\\s", "");
      return Completions.at("CALL " + typed).stream().map(name -> name.substring(typed.length()));
    }
    char bracket = innermostBracket(code);
    if (code.endsWith(".") || (bracket == '{' && code.matches("(?s).*[{,]\\s*"))) {
      return names(db, "db.propertyKeys");
    }
    if (code.matches("(?s).*[:|&!]") && bracket != '{') {
      return names(db, bracket == '[' ? "db.relationshipTypes" : "db.labels");
    }
    return Stream.concat(WORDS.stream(), CypherFunctions.NAMES.stream().map(name -> name + "("));
  }

  private static char innermostBracket(String code) {
    for (int at = code.length() - 1, closed = 0; at >= 0; at--) {
      closed +=
          ")]}".indexOf(code.charAt(at)) >= 0 ? 1 : "([{".indexOf(code.charAt(at)) >= 0 ? -1 : 0;
      if (closed < 0) {
        return code.charAt(at);
      }
    }
    return ' ';
  }

  /** Stored text must not send the terminal commands. */
  private static Stream<String> names(Tendril db, String procedure) {
    return db.cypher("CALL " + procedure + "()").toList().stream()
        .map(row -> row.text(0))
        .filter(name -> name.chars().noneMatch(Character::isISOControl))
        .map(
            name ->
                name.matches("[\\p{L}_][\\p{L}\\p{N}_]*")
                    ? name
                    : "`" + name.replace("`", "``") + "`");
  }
}
