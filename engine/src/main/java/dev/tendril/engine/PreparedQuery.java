package dev.tendril.engine;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.Engine;
import dev.tendril.engine.internal.naming.Scripts;
import dev.tendril.querylang.traversal.Script;

/** A query that is parsed once, to run on any store with any parameters. Immutable. */
public final class PreparedQuery {
  private final String text;
  private final Script script;
  private final QueryOptions options;

  private PreparedQuery(String text, Script script, QueryOptions options) {
    this.text = text;
    this.script = script;
    this.options = options;
  }

  /**
   * Parses a query. Its names are resolved each time it runs.
   *
   * @throws QueryException if the text is no query
   */
  public static PreparedQuery of(String text) {
    return new PreparedQuery(text, Scripts.parse(text), QueryOptions.defaults());
  }

  /** Returns this query with a time-out, a monitor or other options. */
  public PreparedQuery with(QueryOptions options) {
    return new PreparedQuery(text, script, requireNonNull(options));
  }

  /** Tells whether running this changes the store. */
  public boolean writes() {
    return Engine.writes(script);
  }

  Script script() {
    return script;
  }

  QueryOptions options() {
    return options;
  }

  @Override
  public String toString() {
    return text;
  }
}
