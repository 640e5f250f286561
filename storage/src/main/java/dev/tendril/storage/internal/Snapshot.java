package dev.tendril.storage.internal;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * One state of a store. It never changes, and any thread may read it while its {@link #users} have
 * a pin.
 */
public interface Snapshot {
  /** The id of a term that is not there. */
  int ABSENT = -1;

  /** The graph of statements that stand in no named one. */
  int DEFAULT_GRAPH = 0;

  /** How the keys of metadata begin that the next change of an edge or a value removes. */
  String UNTIL_CHANGED = "until-changed/";

  /** Returns a random number that tells this store from others. */
  long storeId();

  /** Returns the count of those who keep its files mapped. Reading without a pin may crash. */
  Users users();

  /** Returns the bound below which all node ids lie. Removed nodes leave gaps. */
  int nodeLimit();

  int nodeCount();

  /** Tells whether an id, of any value, belongs to a node that is there. */
  boolean hasNode(int id);

  int nodeId(Node node);

  Node node(int id);

  /** Tells a blank node from the others without decoding it. */
  boolean isBlank(int node);

  int literalLimit();

  int literalId(Literal literal);

  /** Returns the literals with this spelling, in any language and of any datatype, ascending. */
  int[] literalsSpelled(String text);

  Literal literal(int id);

  /** Returns a cursor that reads literals as typed values, or as bytes. */
  LiteralReader literals();

  /** Returns the bound on ids of predicates, among which are the keys of edge properties. */
  int predicateLimit();

  int predicateId(Node predicate);

  Node predicate(int id);

  /** Returns the bound on graph ids. Named graphs count from 1, and may be empty. */
  int graphLimit();

  int graphId(Node graph);

  /** Returns the name of a graph other than the default one. */
  Node graph(int id);

  /** Counts edges, once for each graph they stand in, in constant time. */
  long edgeCount();

  long edgeCount(int predicate);

  /** Counts a predicate's undirected edges. */
  long undirectedCount(int predicate);

  /** Returns false if it is certain that no two of a predicate's statements share both ends. */
  boolean mayRepeat(int predicate);

  /** Returns false if it is certain that no two language tags differ in letter case only. */
  boolean hasTagVariants();

  /** Counts statements whose target is a literal, once for each graph, in constant time. */
  long valueCount();

  long valueCount(int predicate);

  /** Describes a predicate's rows of edges, {@link Direction#OUT} or {@link Direction#IN}. */
  RowStatistics edgeStatistics(int predicate, Direction direction);

  /** Describes a predicate's rows from nodes to literals, or from literals to nodes. */
  RowStatistics valueStatistics(int predicate, Direction direction);

  /**
   * Returns, ascending by id, the literals in a range that a predicate may have as values, found by
   * index. Their {@link Direction#IN} rows give the nodes, and may be empty.
   */
  int[] literalsIn(int predicate, ValueRange range);

  /** Estimates, in logarithmic time, how many of a predicate's values lie in a range. */
  long estimateValues(int predicate, ValueRange range);

  /** Counts the edges and values in one graph. */
  long statementCount(int graph);

  /** Returns a cursor from nodes to nodes. */
  Rows edges(Selection selection, Direction direction);

  /**
   * Returns a cursor from nodes to their literals ({@link Direction#OUT}), or from literals to
   * their nodes ({@link Direction#IN}). Values have no edge ids.
   */
  Rows values(Selection selection, Direction direction);

  /** Returns, ascending, nodes among which are all the sources of a named graph's statements. */
  int[] sourcesIn(int graph);

  /**
   * Returns, ascending, the ids of the edges that lead from one node to another, in any graph,
   * among them undirected ones written the other way. Takes logarithmic time.
   */
  long[] edgesBetween(int source, int predicate, int target);

  /** Returns the graphs in which a value stands. Takes logarithmic time. */
  int[] graphsOfValue(int source, int predicate, int literal);

  /** Returns an edge, or null if there is none of that id. */
  @Nullable StoredEdge edge(long id);

  /** Returns every edge, in every graph, by ascending id. */
  Iterator<StoredEdge> allEdges();

  /** Returns, ascending, the predicates that edges may have as property keys. */
  int[] edgePropertyKeys();

  @Nullable Literal edgeProperty(long edge, int key);

  /** Returns a cursor that reads one property of edges as typed values. */
  EdgePropertyReader edgeProperties(int key);

  /** Returns, ascending, the edges whose property lies in a range, found by index. */
  long[] edgesWith(int key, ValueRange range);

  /** Returns, ascending, the edges whose property is this text, in any language. */
  long[] edgesWith(int key, String text);

  /** Estimates, in logarithmic time, how many edges have this text as a property. */
  long estimateEdges(int key, String text);

  /** Estimates, in logarithmic time, how many edges have a property in a range. */
  long estimateEdges(int key, ValueRange range);

  /** Returns the values of each segment, oldest first, and then those of any recent changes. */
  List<Slice> slices();

  /** Returns the kind of each stored object by its name. */
  SortedMap<String, String> objectKinds();

  /** Returns a stored object, read in place and with its checksum verified, or null. */
  @Nullable StoredObject object(String name);

  Prefixes prefixes();

  /** Returns what the store knows beside its graph, such as a graph file's own attributes. */
  SortedMap<String, String> metadata();
}
