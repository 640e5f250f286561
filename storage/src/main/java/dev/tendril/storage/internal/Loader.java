package dev.tendril.storage.internal;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;

/**
 * Takes in a bulk import, on top of what the store holds. It belongs to one thread. Ids are given
 * out in the order of first mention, and asking for a node's id adds the node.
 */
public interface Loader {
  /** Receives the ids at both ends of a statement. */
  interface Ends {
    void accept(int source, int target);
  }

  /**
   * Returns the store as it was before this import. Its ids hold here too. It may be read until the
   * import ends.
   */
  Snapshot before();

  int node(Node node);

  /**
   * Adds the nodes of {@code batch} in turn, and gives the batch their ids. Their places in memory
   * are fetched side by side, where asking for each id would wait for one after another.
   */
  void nodes(KeyBatch batch);

  int literal(Literal literal);

  void literals(KeyBatch batch);

  int predicate(Node predicate);

  int graph(Node name);

  /** Returns a node's id, or {@link Snapshot#ABSENT}, without adding it. */
  int findNode(Node node);

  Node nodeAt(int id);

  Literal literalAt(int id);

  /** Adds an RDF statement between nodes, unless its graph holds such an edge already. */
  void addStatement(int source, int predicate, int target, int graph);

  /** Adds an RDF statement that the caller knows the store to lack. One load may repeat it. */
  void addNewStatement(int source, int predicate, int target, int graph);

  /** Adds an edge, even a parallel one, and returns what its properties know it by. */
  long addEdge(int source, int predicate, int target, int graph, boolean undirected);

  /** Gives a node a literal, unless it has that one in that graph already. */
  void addValue(int source, int predicate, int literal, int graph);

  /** Sets a property of an edge from {@link #addEdge}; the last value for a key wins. */
  void setEdgeProperty(long edge, int key, Literal value);

  void setEdgeProperty(long edge, int key, long value);

  void setEdgeProperty(long edge, int key, double value);

  /** Sets a property of an edge of {@link #before}, by its id. */
  void setStoredEdgeProperty(long edge, int key, Literal value);

  /** Removes the values of one predicate that a node had before this import, in every graph. */
  void removeValues(int source, int predicate);

  /**
   * Visits the values of {@code predicate} so far, old and new, repeats included. Takes a full
   * scan.
   */
  void forEachValue(Node predicate, Ends visitor);

  /** Returns a start for blank nodes' labels that no other file in this store has had. */
  String newBlankScope();

  /** Returns the prefixes and OBO id spaces known so far. */
  Prefixes prefixes();

  /** Declares a prefix, and returns false if it stands for another namespace and stays so. */
  boolean declarePrefix(String prefix, String namespace);

  void setMetadata(String key, String value);

  /** Stores an object, whose bytes must never change, in place of any of that name. */
  void setObject(String name, StoredObject object);

  /** Tells how many more bytes of input are expected, so that tables can be sized. Optional. */
  void expectInput(long bytes);
}
