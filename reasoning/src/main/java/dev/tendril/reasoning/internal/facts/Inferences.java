package dev.tendril.reasoning.internal.facts;

import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.stored.Inferred;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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
    Held first = new Held();
    boolean more = true;
    while (more && first.statements.size() < MOST_ONE_BY_ONE) {
      more = findMore(finder, first);
    }
    if (!more) {
      first.giveTo(new OneByOne());
    }
    for (boolean again = false; more; again = true) {
      boolean mayBeStored = again;
      more = edit.load(loader -> load(first, finder, new Bulk(loader, mayBeStored)));
      requireWithinLimit();
    }
    requireWithinLimit();
  }

  /**
   * Stops once it may have passed the limit, which only the store can tell, since it drops repeats.
   */
  private boolean load(Held first, Finder finder, Bulk sink) {
    first.giveTo(sink);
    boolean more = true;
    while (more && sink.count <= limit) {
      more = findMore(finder, sink);
    }
    return more;
  }

  private boolean findMore(Finder finder, Sink sink) {
    call.checkCancelled();
    return finder.findMore(sink);
  }

  private void requireWithinLimit() {
    if (Inferred.count(edit.peek()) > limit) {
      throw call.error(
          "More than %,d statements follow, so none was stored. Raise the argument 'limit' if you want them."
              .formatted(limit));
    }
  }

  /** Keeps statements until it is known whether they are few. */
  private final class Held implements Sink {
    final List<Consumer<Sink>> statements = new ArrayList<>();

    @Override
    public int node(Node node) {
      return edit.addNode(node);
    }

    @Override
    public void edge(int subject, Node predicate, int object) {
      statements.add(sink -> sink.edge(subject, predicate, object));
    }

    @Override
    public void value(int subject, Node predicate, Literal object) {
      statements.add(sink -> sink.value(subject, predicate, object));
    }

    void giveTo(Sink sink) {
      statements.forEach(statement -> statement.accept(sink));
      statements.clear();
    }
  }

  private final class OneByOne implements Sink {
    @Override
    public int node(Node node) {
      return edit.addNode(node);
    }

    @Override
    public void edge(int subject, Node predicate, int object) {
      edit.addStatement(subject, predicate, object, Inferred.GRAPH);
    }

    @Override
    public void value(int subject, Node predicate, Literal object) {
      edit.addValue(subject, predicate, object, Inferred.GRAPH);
    }
  }

  private static final class Bulk implements Sink {
    private final Loader loader;
    private final int graph;
    private final Map<Node, Integer> predicates = new HashMap<>();

    private final boolean mayBeStored;
    long count;

    /** Statements come in long runs of one predicate. */
    private @Nullable Node latest;

    private int latestId;

    /** Takes whether an earlier load of the same finder may have stored what it gets. */
    Bulk(Loader loader, boolean mayBeStored) {
      this.loader = loader;
      this.mayBeStored = mayBeStored;
      graph = loader.graph(Inferred.GRAPH);
    }

    @Override
    public int node(Node node) {
      return loader.node(node);
    }

    @Override
    public void edge(int subject, Node predicate, int object) {
      count++;
      int id = idOf(predicate);
      if (mayBeStored) {
        loader.addStatement(subject, id, object, graph);
      } else {
        loader.addNewStatement(subject, id, object, graph);
      }
    }

    @Override
    public void value(int subject, Node predicate, Literal object) {
      count++;
      loader.addValue(subject, idOf(predicate), loader.literal(object), graph);
    }

    private int idOf(Node predicate) {
      if (!predicate.equals(latest)) {
        latestId = predicates.computeIfAbsent(predicate, loader::predicate);
        latest = predicate;
      }
      return latestId;
    }
  }
}
