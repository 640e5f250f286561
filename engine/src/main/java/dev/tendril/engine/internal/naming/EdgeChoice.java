package dev.tendril.engine.internal.naming;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.engine.internal.catalog.Relationship;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The edges that {@code p}, {@code p|q} or {@code !p} choose, where each part may have conditions.
 * It belongs to one thread; the graphs that it returns do not.
 */
public final class EdgeChoice {
  /** Some predicates, and all that their edges must pass. */
  private record Part(Selection predicates, String text, List<EdgeCondition> conditions) {
    boolean admits(int predicate, long edge) {
      boolean admits = predicates.includes(predicate);
      for (int i = 0; admits && i < conditions.size(); i++) {
        admits = conditions.get(i).test(edge);
      }
      return admits;
    }
  }

  private record Pending(PathExpression path, List<EdgeCondition> conditions) {}

  private final Run run;
  private final Selection selection;
  private final List<Part> parts;
  private final boolean conditional;
  private long @Nullable [] passing;
  private final BitSet touched = new BitSet();

  private EdgeChoice(Run run, Selection selection, List<Part> parts) {
    this.run = run;
    this.selection = selection;
    this.parts = parts;
    conditional = parts.stream().anyMatch(part -> !part.conditions().isEmpty());
  }

  /**
   * Resolves a path, and refuses one of more than a step.
   *
   * @param user what takes the path, for the message
   */
  public static EdgeChoice of(Scope scope, PathExpression path, String user) {
    List<Relationship> links = new ArrayList<>();
    List<Part> parts = new ArrayList<>();
    Selection open = null;
    Deque<Pending> waiting = new ArrayDeque<>(List.of(new Pending(path, List.of())));
    while (!waiting.isEmpty()) {
      Pending next = waiting.remove();
      PathExpression part = scope.predicates().rejoin(next.path());
      if (part instanceof PathExpression.Link link) {
        Relationship relationship = scope.predicates().resolve(link.predicate());
        links.add(relationship);
        parts.add(
            new Part(
                relationship.selection(),
                spell(scope, link.predicate(), relationship),
                next.conditions()));
      } else if (part instanceof PathExpression.Choice choice) {
        choice.options().forEach(option -> waiting.add(new Pending(option, next.conditions())));
      } else if (part instanceof PathExpression.Filtered filtered) {
        List<EdgeCondition> conditions = new ArrayList<>(next.conditions());
        conditions.add(new EdgeCondition(scope, filtered.test()));
        waiting.add(new Pending(filtered.path(), conditions));
      } else if (part instanceof PathExpression.AnyBut others
          && parts.isEmpty()
          && waiting.isEmpty()) {
        open =
            Selection.allBut(
                others.predicates().stream()
                    .mapToInt(each -> scope.predicates().resolve(each).predicate())
                    .toArray());
        String listed =
            others.predicates().stream()
                .map(each -> spell(scope, each, scope.predicates().resolve(each)))
                .collect(Collectors.joining("|", "!(", ")"));
        parts.add(new Part(open, listed, next.conditions()));
      } else {
        throw Run.error(
            part.at(), user + " takes a predicate, or several as in p|q, but no longer path.");
      }
    }
    return new EdgeChoice(scope.run(), open != null ? open : Relationship.union(links), parts);
  }

  /** Resolves what {@link #text} has returned. */
  public static EdgeChoice parse(Scope scope, String text) {
    TraversalQuery query = Scripts.parse("E(" + text + ")").query();
    if (!query.steps().isEmpty()) {
      throw Run.error(query.at(), "These are no edges.");
    }
    return of(scope, ((TraversalSource.Edges) query.source()).predicates(), "A model");
  }

  private static String spell(Scope scope, Operand written, Relationship found) {
    return found.blankFree()
        ? "is_a"
        : EdgeCondition.spell(
            found.predicate() == ABSENT
                ? scope.operands().node(scope.operands().bind(written))
                : scope.run().snapshot().predicate(found.predicate()));
  }

  /** Returns the choice in words that need none of this query's prefixes or parameters. */
  public String text() {
    return parts.stream()
        .map(
            part ->
                part.text()
                    + part.conditions().stream()
                        .map(EdgeCondition::toString)
                        .collect(Collectors.joining()))
        .collect(Collectors.joining("|"));
  }

  /** Returns the predicates, whatever their conditions. */
  public Selection selection() {
    return selection;
  }

  /** Tells whether the choice is empty, or doubtful, because of a name that the store lacks. */
  public boolean isMisspelt() {
    return (!selection.isOpenEnded()
            && selection.predicates(run.snapshot().predicateLimit()).length == 0)
        || parts.stream()
            .flatMap(part -> part.conditions().stream())
            .anyMatch(condition -> !condition.keysKnown());
  }

  /** Tells whether an edge in a row of the {@link #selection} passes. */
  public boolean admits(Rows row, int index) {
    boolean admits = !conditional;
    for (int i = 0; !admits && i < parts.size(); i++) {
      admits = parts.get(i).admits(row.predicate(index), row.edge(index));
    }
    return admits;
  }

  /** Takes a graph of the {@link #selection}, and leaves out the edges that fail. */
  public Adjacency filter(Adjacency selected) {
    if (!conditional) {
      return selected;
    }
    long[] bits = passing();
    return selected.filtered(
        (source, target, edge, weight) ->
            edge >>> 6 < bits.length && (bits[(int) (edge >>> 6)] & 1L << edge) != 0);
  }

  /**
   * Takes a graph of the {@link #selection}, and leaves out the edges that fail and the nodes that
   * touch no edge that passes.
   */
  public Adjacency filterWithNodes(Adjacency selected) {
    return conditional ? filter(selected).induced(touched::get) : selected;
  }

  /** Tests each edge once, since algorithms read rows many times and on many threads. */
  private long[] passing() {
    if (passing == null) {
      long[] bits = {};
      Rows row = run.snapshot().edges(selection, Direction.OUT);
      int limit = run.snapshot().nodeLimit();
      for (int node = row.nextRow(0); node < limit; node = row.nextRow(node + 1)) {
        int degree = row.moveTo(node);
        for (int i = 0; i < degree; i++) {
          run.spend(1);
          if (row.isSource(i) && admits(row, i)) {
            int word = (int) (row.edge(i) >>> 6);
            bits = LongArrays.grow(bits, word + 1);
            bits[word] |= 1L << row.edge(i);
            touched.set(node);
            touched.set(row.get(i));
          }
        }
      }
      passing = bits;
    }
    return passing;
  }
}
