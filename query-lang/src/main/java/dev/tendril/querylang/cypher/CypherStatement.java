package dev.tendril.querylang.cypher;

import dev.tendril.querylang.QueryMode;
import java.util.List;

/**
 * A parsed statement.
 *
 * @param subqueries those inside expressions, which name them by their index
 */
public record CypherStatement(QueryMode mode, CypherQuery query, List<CypherQuery> subqueries) {
  /** Parses one statement, or throws {@link dev.tendril.querylang.SyntaxException}. */
  public static CypherStatement parse(String text) {
    return new ClauseParser(new CypherTokens(text, 0, text.codePointCount(0, text.length()), true))
        .only();
  }

  /**
   * Parses the statements that semicolons part, or throws {@link
   * dev.tendril.querylang.SyntaxException}.
   */
  public static List<CypherStatement> parseAll(String text) {
    return new ClauseParser(new CypherTokens(text, 0, text.codePointCount(0, text.length()), true))
        .all();
  }
}
