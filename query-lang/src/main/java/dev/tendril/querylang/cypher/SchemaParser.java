package dev.tendril.querylang.cypher;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.algebra.Effect;
import dev.tendril.querylang.algebra.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses the commands on constraints and indexes. */
final class SchemaParser {
  private static final Set<String> OTHER_OBJECTS =
      Set.of("FULLTEXT", "VECTOR", "POINT", "LOOKUP", "DATABASE", "USER", "ROLE", "ALIAS", "OR");
  private static final Set<String> INDEX_KINDS = Set.of("RANGE", "TEXT", "BTREE");

  private final CypherTokens in;
  private final CypherPatternParser patterns;
  private final CypherExpressionParser expressions;

  SchemaParser(CypherTokens in, CypherPatternParser patterns, CypherExpressionParser expressions) {
    this.in = in;
    this.patterns = patterns;
    this.expressions = expressions;
  }

  /** Returns null, having read nothing, if the statement is no such command. */
  @Nullable Clause command() {
    Position at = in.position();
    if (!in.at("CREATE") && !in.at("DROP") && !in.at("SHOW")) {
      return null;
    }
    CypherTokens.Mark start = in.mark();
    String verb = in.next().text().toUpperCase(Locale.ROOT);
    if (verb.equals("CREATE") && (!in.atName() || CypherTokens.is(in.second(), "="))) {
      in.reset(start);
      return null;
    }
    String object = in.name().toUpperCase(Locale.ROOT);
    if (verb.equals("CREATE") && INDEX_KINDS.contains(object)) {
      in.expect("INDEX");
      object = "INDEX";
    }
    switch (verb + " " + object) {
      case "CREATE CONSTRAINT" -> {
        return new Clause.Define(constraint(at), at);
      }
      case "DROP CONSTRAINT" -> {
        return new Clause.Define(new Effect.DropConstraint(in.name(), tolerant(false), at), at);
      }
      case "CREATE INDEX" -> index();
      case "DROP INDEX" -> {
        in.name();
        tolerant(false);
      }
      case "SHOW CONSTRAINT", "SHOW CONSTRAINTS" -> {
        return new Clause.Invoke(false, "db.constraints", List.of(), List.of(), null, at);
      }
      default -> {
        in.reset(start);
        if (verb.equals("CREATE") && !OTHER_OBJECTS.contains(object)) {
          return null;
        }
        throw in.unsupported(verb + " " + object, "");
      }
    }
    // Every property is indexed anyway.
    return new Clause.Define(new Effect.Series(List.of()), at);
  }

  private boolean tolerant(boolean creates) {
    boolean found = in.accept("IF");
    if (found && creates) {
      in.expect("NOT");
    }
    if (found) {
      in.expect("EXISTS");
    }
    return found;
  }

  private @Nullable String name() {
    return (in.at("IF") || in.at("FOR") || in.at("ON")) ? null : in.name();
  }

  private void index() {
    String unused = name();
    tolerant(true);
    if (in.accept("FOR")) {
      PathPattern pattern = patterns.pattern();
      in.expect("ON");
      keys(pattern.links().isEmpty() ? pattern.nodes().get(0) : pattern.links().get(0).inside());
      return;
    }
    in.expect("ON");
    in.expect(":");
    in.name();
    in.expect("(");
    do {
      in.name();
    } while (in.accept(","));
    in.expect(")");
  }

  private Effect constraint(Position at) {
    String name = name();
    boolean tolerant = tolerant(true);
    in.expect(in.at("ON") ? "ON" : "FOR");
    PathPattern pattern = patterns.pattern();
    PathPattern.Vertex node = pattern.nodes().get(0);
    if (!pattern.links().isEmpty()) {
      throw new SyntaxException("A constraint on relationships is not supported.", pattern.at());
    }
    if (node.names().size() != 1) {
      throw new SyntaxException("A constraint is for the nodes of one label.", node.at());
    }
    in.expect(in.at("ASSERT") ? "ASSERT" : "REQUIRE");
    List<String> keys = keys(node);
    in.expect("IS");
    in.accept("NODE");
    if (!in.accept("UNIQUE")) {
      throw in.unsupported("A constraint other than IS UNIQUE", "");
    }
    return new Effect.AddConstraint(
        name != null ? name : node.names().get(0) + "_" + String.join("_", keys),
        node.names().get(0),
        keys,
        tolerant,
        at);
  }

  private List<String> keys(PathPattern.Vertex owner) {
    boolean bracketed = in.accept("(");
    List<String> keys = new ArrayList<>();
    do {
      Position at = in.position();
      if (!(expressions.target() instanceof Expr.Call key
          && CypherForms.is(key, CypherForms.PROPERTY)
          && CypherForms.is(key.arguments().get(0), CypherForms.NAME)
          && CypherForms.text(key.arguments().get(0), 0).equals(owner.name()))) {
        throw new SyntaxException("Expected a property of the pattern's variable.", at);
      }
      keys.add(CypherForms.text(key, 1));
    } while (bracketed && in.accept(","));
    if (bracketed) {
      in.expect(")");
    }
    return keys;
  }
}
