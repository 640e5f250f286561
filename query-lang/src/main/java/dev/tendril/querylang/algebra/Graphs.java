package dev.tendril.querylang.algebra;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The graphs in which a pattern looks. Without a variable they are merged, so that a statement that
 * stands in two of them counts once.
 *
 * @param named the named graphs, or null for all of them
 * @param unnamed whether the statements outside any named graph count too
 * @param variable if not null, each graph is searched by itself and its name is bound to this
 */
public record Graphs(@Nullable List<Constant> named, boolean unnamed, @Nullable Var variable) {
  /** Everything in the store. */
  public static final Graphs ALL = new Graphs(null, true, null);

  /** The statements outside any named graph. */
  public static final Graphs UNNAMED = new Graphs(List.of(), true, null);

  public static Graphs of(Constant name) {
    return new Graphs(List.of(name), false, null);
  }

  public boolean isAll() {
    return named == null && unnamed && variable == null;
  }
}
