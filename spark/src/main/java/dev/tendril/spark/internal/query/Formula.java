package dev.tendril.spark.internal.query;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.engine.internal.function.Evaluator;
import dev.tendril.engine.internal.function.Evaluators;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.spark.internal.table.TermText;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.spark.sql.api.java.UDF2;
import org.jspecify.annotations.Nullable;

/**
 * An expression that the engine's own functions compute inside a task. It takes its variables'
 * values as items, and as further items the statements about nodes that it may ask for.
 */
final class Formula implements UDF2<String, String, @Nullable String> {
  private static final long serialVersionUID = 1;

  private final Tree tree;
  private final int width;
  private final Setting setting;
  private final Map<String, String> shortNames;
  private transient @Nullable BiFunction<String, String, @Nullable String> compiled;

  /** An expression that can be serialised. A variable is its index among the items. */
  private record Tree(
      String text, int slot, @Nullable List<Tree> arguments, String query, int offset)
      implements Serializable {
    static Tree of(Expr expression, List<Var> inputs) {
      if (expression instanceof Expr.Call call) {
        return new Tree(
            call.function(),
            -1,
            call.arguments().stream().map(argument -> of(argument, inputs)).toList(),
            call.at().text(),
            call.at().offset());
      }
      return expression instanceof Constant constant
          ? new Tree(TermText.of(constant), -1, null, "", 0)
          : new Tree("", inputs.indexOf(expression), null, "", 0);
    }

    Expr expression() {
      return arguments != null
          ? new Expr.Call(
              text, arguments.stream().map(Tree::expression).toList(), new Position(query, offset))
          : slot >= 0 ? new Var(Integer.toString(slot)) : Values.constantOf(TermText.parse(text));
    }
  }

  Formula(Expr expression, List<Var> inputs, Setting setting, Map<String, String> shortNames) {
    tree = Tree.of(expression, inputs);
    width = inputs.size();
    this.setting = setting;
    this.shortNames = shortNames;
    // A fault that needs no row, such as a bad pattern, shows before any job.
    compiled = compile();
  }

  @Override
  public @Nullable String call(String values, String statements) {
    compiled = compiled == null ? compile() : compiled;
    return compiled.apply(values, statements);
  }

  private BiFunction<String, String, @Nullable String> compile() {
    Environment environment = setting.environment();
    ValueText texts = new ValueText();
    GraphReads graph = new GraphReads(texts, environment.run().prefixes(), shortNames);
    Evaluator evaluator =
        Evaluators.detached(
            tree.expression(),
            variable -> Integer.parseInt(variable.name()),
            environment,
            graph::find);
    return (values, statements) -> {
      texts.clear();
      graph.know(statements);
      Batch row = Batch.blank(1, width, null);
      List<@Nullable String> items = TermText.split(values, 0);
      for (int slot = 0; slot < width; slot++) {
        row =
            row.set(
                slot,
                dev.tendril.engine.internal.batch.Column.of(
                    new @Nullable Object[] {texts.read(items.get(slot))}));
      }
      return texts.write(evaluator.at(row, 0));
    };
  }
}
