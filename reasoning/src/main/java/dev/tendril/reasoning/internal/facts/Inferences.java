package dev.tendril.reasoning.internal.facts;

import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.stored.Inferred;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Snapshot;
import java.util.HashMap;
import java.util.Map;

/** Adds statements to the graph of the inferred ones: a few one by one, and many as an import. */
public final class Inferences {
  private static final int MOST_ONE_BY_ONE = 10_000;

  /** Takes statements that the store does not hold yet. */
  public interface Sink {
    /** Returns a node's id, and adds the node if need be. */
    int node(Node node);

    void edge(int subject, Node predicate, int object);

    void value(int subject, Node predicate, Literal object);
  }

  /** Finds statements, in a snapshot from before they are added. */
  public interface Finder {
    /** Gives a sink some statements, or none, and returns false once there are no more. */
    boolean findMore(Sink sink);
  }

  private final Call call;
  private final Edit edit;
  private final long limit;

  /** Counts a statement that is found twice at once twice. */
  private long count;

  public Inferences(Call call, long limit) {
    this.call = call;
    this.limit = limit;
    edit = call.edit();
  }

  /** Returns the store with all that has been added. It may be read until the call ends. */
  public Snapshot snapshot() {
    return edit.unpinnedSnapshot();
  }

  public void addAll(Finder finder) {
    long before = Inferred.count(edit.peek());
    count = before;
    Sink oneByOne = new OneByOne();
    boolean more = true;
    while (more && count - before < MOST_ONE_BY_ONE) {
      more = findMore(finder, oneByOne);
    }
    if (more) {
      count = edit.load(loader -> load(finder, new Bulk(loader)));
    }
    requireAtMost(limit, Inferred.count(edit.peek()));
  }

  private long load(Finder finder, Sink sink) {
    while (findMore(finder, sink)) {
      // Repeats have not been taken out yet, so only a count far past the limit is certain.
      requireAtMost(2 * limit + MOST_ONE_BY_ONE, count);
    }
    return count;
  }

  private boolean findMore(Finder finder, Sink sink) {
    call.checkCancelled();
    return finder.findMore(sink);
  }

  private void requireAtMost(long most, long statements) {
    if (statements > most) {
      throw call.error(
          "More than %,d statements follow, so none was stored. Raise the argument 'limit' if you want them."
              .formatted(limit));
    }
  }

  private final class OneByOne implements Sink {
    @Override
    public int node(Node node) {
      return edit.addNode(node);
    }

    @Override
    public void edge(int subject, Node predicate, int object) {
      count++;
      edit.addStatement(subject, predicate, object, Inferred.GRAPH);
    }

    @Override
    public void value(int subject, Node predicate, Literal object) {
      count++;
      edit.addValue(subject, predicate, object, Inferred.GRAPH);
    }
  }

  private final class Bulk implements Sink {
    private final Loader loader;
    private final int graph;
    private final Map<Node, Integer> predicates = new HashMap<>();

    Bulk(Loader loader) {
      this.loader = loader;
      graph = loader.graph(Inferred.GRAPH);
    }

    @Override
    public int node(Node node) {
      return loader.node(node);
    }

    @Override
    public void edge(int subject, Node predicate, int object) {
      count++;
      loader.addStatement(
          subject, predicates.computeIfAbsent(predicate, loader::predicate), object, graph);
    }

    @Override
    public void value(int subject, Node predicate, Literal object) {
      count++;
      loader.addValue(
          subject,
          predicates.computeIfAbsent(predicate, loader::predicate),
          loader.literal(object),
          graph);
    }
  }
}
