package dev.tendril.engine.internal.function;

import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.storage.Vocabulary;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The table of functions. */
public final class Functions {
  /** A function of values. It is not called if one of them is missing, and may keep state. */
  interface Body {
    @Nullable Object apply(Object[] arguments);
  }

  /** Compiles a call, whose arguments it may look at. */
  interface Definition {
    Evaluator compile(Expr.Call call, Evaluators compiler);
  }

  private static final Set<String> VOLATILE =
      Set.of(
          "sparql.rand",
          "sparql.uuid",
          "sparql.struuid",
          "sparql.bnode",
          "cypher.rand",
          "cypher.randomuuid");

  private static final Pattern TIME = Pattern.compile("(\\d{4}(-.*)?|\\d\\d:\\d\\d.*)");

  private Functions() {}

  /** A family is a switch, so that a query links only the functions that it uses. */
  static @Nullable Definition find(String name) {
    if (name.startsWith("sparql.")) {
      return SparqlFunctions.find(name.substring(name.indexOf('.') + 1));
    }
    if (name.startsWith(CypherForms.PREFIX)) {
      return CypherFunctions.find(name.substring(CypherForms.PREFIX.length()));
    }
    if (name.startsWith(TraversalFunctions.PREFIX)) {
      return TraversalFunctions.find(name);
    }
    return name.startsWith(Vocabulary.XSD) ? Casts.find(name) : null;
  }

  /** Returns a function of its arguments as they are spelled. */
  static Definition ofClasses(Body body) {
    return (call, compiler) -> compiler.strict(call, false, body);
  }

  /** Returns a function of its arguments' {@link Values#meaning}s. */
  static Definition ofMeanings(Body body) {
    return (call, compiler) -> compiler.strict(call, true, body);
  }

  /** Tells whether an expression is a string that starts as a date or a time does. */
  public static boolean spellsTime(Expr expression) {
    return expression instanceof Constant constant
        && constant.isString()
        && TIME.matcher(constant.text()).matches();
  }

  /** Tells whether a name is that of one of the application's functions. */
  public static boolean isForeign(String function) {
    return function.indexOf(':') >= 0
        && (!function.startsWith(Vocabulary.XSD) || Casts.find(function) == null);
  }

  /** Tells whether equal rows may give an expression different values. */
  public static boolean isVolatile(Expr expression) {
    if (!(expression instanceof Expr.Call call)) {
      return false;
    }
    for (Expr argument : call.arguments()) {
      if (isVolatile(argument)) {
        return true;
      }
    }
    return VOLATILE.contains(call.function()) || isForeign(call.function());
  }
}
