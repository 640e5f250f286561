package dev.tendril.algorithms.contract;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Graphs;
import dev.tendril.algorithms.contract.AdjacencyContract.Link;
import dev.tendril.algorithms.internal.StoredAdjacency;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.StoredEdge;
import dev.tendril.storage.internal.commit.Stores;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;

class ImplementationsTest {
  private static final Name EDGE = new Name("edge");
  private static final Name WEIGHT = new Name("weight");

  @Nested
  class Built extends AdjacencyContract {
    @Override
    protected Adjacency create(int nodeCount, List<Link> links) {
      return Graphs.build(nodeCount, links);
    }
  }

  @Nested
  class Filtered extends AdjacencyContract {
    @Override
    protected Adjacency create(int nodeCount, List<Link> links) {
      List<Link> more = new ArrayList<>(links);
      links.forEach(link -> more.add(new Link(link.target(), 0, 99, link.undirected())));
      return Graphs.build(nodeCount, more).filtered((source, target, edge, weight) -> weight < 99);
    }
  }

  @Nested
  class Imported extends Stored {
    Imported() {
      super(Integer.MAX_VALUE, false);
    }
  }

  @Nested
  class WithRecentChangesOnTwoPredicates extends Stored {
    WithRecentChangesOnTwoPredicates() {
      super(2, true);
    }
  }

  abstract static class Stored extends AdjacencyContract {
    private final List<Store> stores = new ArrayList<>();
    private final int imported;
    private final boolean twoPredicates;

    Stored(int imported, boolean twoPredicates) {
      this.imported = imported;
      this.twoPredicates = twoPredicates;
    }

    @AfterEach
    void close() {
      stores.forEach(Store::close);
    }

    @Override
    protected Adjacency create(int nodeCount, List<Link> links) {
      return view(store(nodeCount, links).snapshot());
    }

    @Override
    protected Adjacency createAndRemove(int nodeCount, List<Link> links, int node, int link) {
      Store store = store(nodeCount, links);
      List<StoredEdge> edges = new ArrayList<>();
      store.snapshot().allEdges().forEachRemaining(edges::add);
      store.write(
          edit -> {
            edit.removeEdge(edges.get(link).id());
            edit.removeNode(node);
            return true;
          });
      return view(store.snapshot());
    }

    private Store store(int nodeCount, List<Link> links) {
      Store store = Stores.inMemory(StoreOptions.defaults());
      stores.add(store);
      int split = Math.min(imported, links.size());
      store.load(
          Monitor.NONE,
          loader -> {
            IntStream.range(0, nodeCount).forEach(node -> loader.node(new Name("n" + node)));
            for (Link link : links.subList(0, split)) {
              int predicate = loader.predicate(EDGE);
              long edge =
                  loader.addEdge(link.source(), predicate, link.target(), 0, link.undirected());
              loader.setEdgeProperty(edge, loader.predicate(WEIGHT), link.weight());
            }
            return true;
          });
      store.write(
          edit -> {
            for (Link link : links.subList(split, links.size())) {
              Name predicate = twoPredicates && link.weight() > 1 ? new Name("other") : EDGE;
              long edge =
                  edit.addEdge(link.source(), predicate, link.target(), null, link.undirected());
              edit.setEdgeProperty(edge, WEIGHT, Literal.of(link.weight()));
            }
            return true;
          });
      return store;
    }

    private static Adjacency view(Snapshot snapshot) {
      return StoredAdjacency.withAllNodes(
          snapshot, Selection.ALL.weightedBy(snapshot.predicateId(WEIGHT)));
    }
  }
}
