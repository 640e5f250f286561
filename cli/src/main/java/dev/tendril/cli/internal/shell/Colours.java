package dev.tendril.cli.internal.shell;

import dev.tendril.cli.internal.query.Cypher;
import dev.tendril.cli.internal.query.Sparql;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Highlights an entry as it is typed. */
public final class Colours extends DefaultHighlighter {
  private static final Set<String> KEYWORDS =
      Set.of(
          "CALL",
          "LET",
          "EXPLAIN",
          "PROFILE",
          "PREFIX",
          "AS",
          "ASC",
          "DESC",
          "AND",
          "OR",
          "NOT",
          "CONTAINS",
          "STARTS",
          "MATCHES");

  @Override
  public AttributedString highlight(LineReader reader, String entry) {
    // JLine's own highlighting marks what a search has found, and spells out control characters.
    boolean plain =
        reader.getSearchTerm() != null
            || entry.chars().anyMatch(c -> c != '\n' && Character.isISOControl(c));
    return plain ? super.highlight(reader, entry) : of(entry);
  }

  public static AttributedString of(String entry) {
    AttributedStringBuilder coloured = new AttributedStringBuilder();
    List<String> words =
        Cypher.isCypher(entry)
            ? Cypher.WORDS
            : Sparql.isSparql(entry) ? Suggestions.SPARQL_WORDS : List.of();
    for (MatchResult piece : QueryText.pieces(entry)) {
      coloured.append(entry.substring(coloured.length(), piece.start()));
      coloured.styled(
          style(piece.group(), entry.startsWith("(", piece.end()), words), piece.group());
    }
    return coloured.append(entry.substring(coloured.length())).toAttributedString();
  }

  private static AttributedStyle style(String piece, boolean called, List<String> words) {
    AttributedStyle plain = AttributedStyle.DEFAULT;
    char first = piece.charAt(0);
    String word = piece.toUpperCase(Locale.ROOT);
    if (first == '#') {
      return plain.faint();
    } else if (first == '"' || first == '\'' || Character.isDigit(first)) {
      return plain.foreground(AttributedStyle.GREEN);
    } else if (piece.length() > 1 && (first == '?' || first == '$')) {
      return plain.foreground(AttributedStyle.MAGENTA);
    } else if (piece.contains(":")) {
      return plain.foreground(AttributedStyle.CYAN);
    }
    boolean keyword = KEYWORDS.contains(word) || words.contains(word);
    return keyword || (called && Character.isLetter(first))
        ? plain.bold().foreground(AttributedStyle.BLUE)
        : plain;
  }
}
