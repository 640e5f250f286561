package dev.tendril.querylang.internal;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.cypher.CypherExpressionParser;
import dev.tendril.querylang.internal.TendrilParser.AggregateContext;
import dev.tendril.querylang.internal.TendrilParser.ArgumentContext;
import dev.tendril.querylang.internal.TendrilParser.CallContext;
import dev.tendril.querylang.internal.TendrilParser.CombineContext;
import dev.tendril.querylang.internal.TendrilParser.DeclarationContext;
import dev.tendril.querylang.internal.TendrilParser.EdgesContext;
import dev.tendril.querylang.internal.TendrilParser.FollowContext;
import dev.tendril.querylang.internal.TendrilParser.HasContext;
import dev.tendril.querylang.internal.TendrilParser.LetContext;
import dev.tendril.querylang.internal.TendrilParser.LiteralContext;
import dev.tendril.querylang.internal.TendrilParser.NodesContext;
import dev.tendril.querylang.internal.TendrilParser.OperandContext;
import dev.tendril.querylang.internal.TendrilParser.OrderByContext;
import dev.tendril.querylang.internal.TendrilParser.PrefixContext;
import dev.tendril.querylang.internal.TendrilParser.QueryContext;
import dev.tendril.querylang.internal.TendrilParser.ScriptContext;
import dev.tendril.querylang.internal.TendrilParser.SelectContext;
import dev.tendril.querylang.internal.TendrilParser.SelectionContext;
import dev.tendril.querylang.internal.TendrilParser.SliceContext;
import dev.tendril.querylang.internal.TendrilParser.SourceContext;
import dev.tendril.querylang.internal.TendrilParser.StepContext;
import dev.tendril.querylang.internal.TendrilParser.TargetContext;
import dev.tendril.querylang.internal.TendrilParser.ValueContext;
import dev.tendril.querylang.internal.TendrilParser.WhereContext;
import dev.tendril.querylang.internal.TendrilParser.WriteContext;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.querylang.traversal.Script;
import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.TraversalStep;
import dev.tendril.querylang.traversal.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Parses text, and turns the parse tree into a plan. */
public final class ScriptReader {
  private final OperandReader operands;
  private final PathReader paths;
  private final ConditionReader conditions;
  private final Map<String, TraversalQuery> bound = new HashMap<>();
  private final Map<String, Integer> mentions = new HashMap<>();

  private ScriptReader(String text, List<Token> tokens) {
    operands = new OperandReader(text);
    conditions = new ConditionReader(operands);
    paths = new PathReader(operands, conditions);
    for (Token token : tokens) {
      if (ContextLexer.isWord(token.getType())) {
        mentions.put(token.getText(), mentions.getOrDefault(token.getText(), 0) + 1);
      }
    }
  }

  /**
   * A {@code #} right after a prefixed name starts a comment, unless the query then makes no sense.
   */
  public static Script read(String text) {
    ContextLexer lexer = new ContextLexer(text, false);
    try {
      return read(text, lexer);
    } catch (SyntaxException e) {
      if (!lexer.metFragment()) {
        throw e;
      }
      return read(text, new ContextLexer(text, true));
    }
  }

  private static Script read(String text, ContextLexer lexer) {
    CommonTokenStream tokens = new CommonTokenStream(lexer);
    tokens.fill();
    TendrilParser parser = new TendrilParser(tokens);
    parser.removeErrorListeners();
    parser.addErrorListener(new Complaints(text));
    return new ScriptReader(text, tokens.getTokens()).script(parser.script());
  }

  private Script script(ScriptContext script) {
    Map<String, String> prefixes = new HashMap<>();
    List<TraversalQuery> definitions = new ArrayList<>();
    for (DeclarationContext declaration : script.declaration()) {
      if (declaration instanceof LetContext let) {
        TraversalQuery query = query(let.query(), false);
        definitions.add(query);
        bound.put(let.word().getText(), query);
      } else {
        declare((PrefixContext) declaration, prefixes);
      }
    }
    QueryMode mode = script.verb == null ? QueryMode.RUN : QueryMode.valueOf(upper(script.verb));
    return new Script(mode, prefixes, definitions, query(script.query(), true));
  }

  private void declare(PrefixContext declaration, Map<String, String> prefixes) {
    Operand.Prefixed name = (Operand.Prefixed) operands.operand(declaration.PREFIXED().getSymbol());
    if (!name.local().isEmpty()) {
      throw new SyntaxException("A prefix ends at its colon, as in PREFIX ex: <...>.", name.at());
    }
    String namespace = OperandReader.inner(declaration.IRI().getSymbol());
    if (!prefixes.getOrDefault(name.prefix(), namespace).equals(namespace)) {
      throw new SyntaxException("The prefix '" + name.prefix() + "' is declared twice.", name.at());
    }
    prefixes.put(name.prefix(), namespace);
  }

  private TraversalQuery query(QueryContext query, boolean main) {
    TraversalSource source = source(query.source());
    List<TraversalStep> steps = new ArrayList<>();
    for (StepContext step : query.step()) {
      if (step instanceof SelectContext select) {
        for (SelectionContext column : select.selection()) {
          String name =
              operands.columnName(column.AS() == null ? column.column() : column.operand());
          steps.add(
              new TraversalStep.Select(
                  named(column.column().owner),
                  paths.path(column.column().path()),
                  name,
                  operands.at(column)));
        }
      } else if (step instanceof WriteContext && !main) {
        throw new SyntaxException("Write can stand only in the main query.", operands.at(step));
      } else {
        steps.add(step(step));
      }
    }
    return new TraversalQuery(source, steps);
  }

  private TraversalSource source(SourceContext source) {
    Position at = operands.at(source);
    if (source instanceof NodesContext nodes) {
      List<Operand> listed = new ArrayList<>();
      for (OperandContext node : nodes.operand()) {
        listed.add(operands.operand(node.getStart()));
      }
      return listed.isEmpty()
          ? new TraversalSource.AllNodes(at)
          : new TraversalSource.Nodes(listed, at);
    }
    if (source instanceof EdgesContext edges) {
      return new TraversalSource.Edges(paths.path(edges.path(), at), at);
    }
    if (source instanceof CallContext call) {
      StringJoiner name = new StringJoiner(".");
      call.word().forEach(word -> name.add(word.getText()));
      List<TraversalSource.Argument> arguments = new ArrayList<>();
      for (ArgumentContext argument : call.argument()) {
        arguments.add(
            new TraversalSource.Argument(
                argument.word().getText(), value(argument.value()), operands.at(argument)));
      }
      return new TraversalSource.Call(name.toString(), arguments, operands.at(call.word(0)));
    }
    return bound(source.getText(), at);
  }

  private TraversalSource bound(String name, Position at) {
    TraversalQuery query = bound.get(name);
    if (query == null) {
      String hint = Spelling.suggest(name, bound.keySet());
      throw new SyntaxException(
          "No LET binds the name '%s'.%s"
              .formatted(
                  name,
                  hint.isEmpty() ? " For the node of that name, write V(" + name + ")." : hint),
          at);
    }
    // One mention is the definition.
    return new TraversalSource.Bound(name, query, mentions.getOrDefault(name, 0) > 2, at);
  }

  private TraversalStep step(StepContext step) {
    Position at = operands.at(step);
    Token kind = step.getStart();
    return switch (kind.getType()) {
      case TendrilLexer.OUT, TendrilLexer.IN, TendrilLexer.BOTH ->
          new TraversalStep.Follow(
              TraversalStep.Way.valueOf(upper(kind)),
              paths.path(((FollowContext) step).path(), at),
              null,
              named(((FollowContext) step).operand()),
              at);
      case TendrilLexer.AS ->
          new TraversalStep.As(column(((TendrilParser.NameContext) step).operand()), at);
      case TendrilLexer.BACK ->
          new TraversalStep.Back(column(((TendrilParser.NameContext) step).operand()), at);
      case TendrilLexer.PATH -> new TraversalStep.Path(at);
      case TendrilLexer.COMPUTE -> TraversalStep.Compute.of(expressions(step), Map.of(), at);
      case TendrilLexer.AGGREGATE -> TraversalStep.Group.of(expressions(step), Map.of(), at);
      case TendrilLexer.AND ->
          new TraversalStep.And(query(((CombineContext) step).query(), false), at);
      case TendrilLexer.OR ->
          new TraversalStep.Or(query(((CombineContext) step).query(), false), at);
      case TendrilLexer.NOT ->
          new TraversalStep.Not(query(((CombineContext) step).query(), false), at);
      case TendrilLexer.HAS, TendrilLexer.HASNOT -> has((HasContext) step, at);
      case TendrilLexer.WHERE ->
          new TraversalStep.Where(conditions.condition(((WhereContext) step).condition()), at);
      case TendrilLexer.ORDERBY ->
          new TraversalStep.OrderBy(
              ((OrderByContext) step)
                  .sortKey().stream()
                      .map(
                          key ->
                              new TraversalStep.Key(
                                  conditions.column(key.column()), key.DESC() != null))
                      .toList(),
              at);
      case TendrilLexer.SKIP_ ->
          new TraversalStep.Skip(operands.operand(((SliceContext) step).operand().getStart()), at);
      case TendrilLexer.LIMIT ->
          new TraversalStep.Limit(operands.operand(((SliceContext) step).operand().getStart()), at);
      case TendrilLexer.UNIQUE -> new TraversalStep.Unique(at);
      case TendrilLexer.COUNT -> new TraversalStep.Count(at);
      case TendrilLexer.GROUPCOUNT ->
          new TraversalStep.GroupCount(conditions.column(((AggregateContext) step).column()), at);
      case TendrilLexer.WRITE -> {
        WriteContext write = (WriteContext) step;
        yield new TraversalStep.Write(
            conditions.column(write.column()), operands.operand(write.operand().getStart()), at);
      }
      default ->
          new TraversalStep.Aggregate(
              TraversalStep.Statistic.valueOf(upper(kind)),
              conditions.column(((AggregateContext) step).column()),
              at);
    };
  }

  private TraversalStep.Column column(OperandContext name) {
    return new TraversalStep.Column(operands.columnName(name), operands.at(name));
  }

  private TraversalStep.@Nullable Column named(@Nullable OperandContext name) {
    return name == null ? null : column(name);
  }

  private CypherExpressionParser expressions(StepContext step) {
    Token inside = ((TendrilParser.ComputeContext) step).EXPRESSIONS().getSymbol();
    return new CypherExpressionParser(
        operands.at(inside).text(), inside.getStartIndex(), inside.getStopIndex() + 1);
  }

  private TraversalStep has(HasContext has, Position at) {
    boolean negated = has.HASNOT() != null;
    PathExpression path = paths.path(has.path());
    if (has.operator() != null) {
      return new TraversalStep.Has(
          negated,
          path,
          ConditionReader.relation(has.operator()),
          operands.literal(has.literal()),
          at);
    }
    TargetContext target = has.target();
    Value value =
        target == null
            ? null
            : target.query() != null
                ? query(target.query(), false)
                : boundOrLiteral(target.literal());
    return new TraversalStep.Has(negated, path, ComparisonOperator.EQUAL, value, at);
  }

  private Value boundOrLiteral(LiteralContext literal) {
    Operand operand = operands.literal(literal);
    return operand instanceof Operand.Word word && bound.containsKey(word.text())
        ? TraversalQuery.of(bound(word.text(), word.at()))
        : operand;
  }

  private Value value(ValueContext value) {
    if (value.literal() != null) {
      return boundOrLiteral(value.literal());
    }
    if (value.path() != null) {
      return paths.path(value.path());
    }
    return value.query() != null
        ? query(value.query(), false)
        : new Value.Items(value.value().stream().map(this::value).toList(), operands.at(value));
  }

  private static String upper(Token keyword) {
    return keyword.getText().toUpperCase(Locale.ROOT);
  }
}
