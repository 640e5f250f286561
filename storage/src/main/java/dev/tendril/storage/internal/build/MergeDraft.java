package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.StoredObject;
import dev.tendril.storage.internal.overlay.EdgeWalk;
import dev.tendril.storage.internal.overlay.NewerPart;
import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.stack.Generation;
import dev.tendril.storage.internal.table.EdgeEntry;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.ObjectTable;
import dev.tendril.storage.internal.table.Segment;
import dev.tendril.storage.internal.table.SegmentCatalog;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Drafts one segment that says all that a snapshot has above its oldest segments.
 *
 * <p>The segment goes on top of a <em>base</em> that holds the same as those oldest ones. It may be
 * they themselves, or a merge of them, in which the literals can have other ids. Literals that
 * nothing uses are dropped, and the others numbered anew.
 */
final class MergeDraft implements Draft.Source {
  private static final int PULSE = (1 << 16) - 1;

  private final StoreSnapshot source;
  private final StoreSnapshot base;
  private final NewerPart part;
  private final Draft draft;
  private final Scratch scratch;
  private final Monitor monitor;

  /** The literals below this have the same ids in the source and in the base. */
  private final int sharedLiterals;

  /** The literals from this on cannot be in the base. */
  private final int firstNewerLiteral;

  /** Values of edge properties that have no id in the source, which go on from its limit. */
  private final Map<Literal, Integer> moreLiterals = new LinkedHashMap<>();

  /** For each literal from {@link #sharedLiterals} on, its new id plus one, or 0 if unused. */
  private final IntArray newIds;

  private int literalLimit;
  private int work;

  MergeDraft(StoreSnapshot source, int covered, Generation onto, Scratch scratch, Monitor monitor) {
    this.source = source;
    this.scratch = scratch;
    this.monitor = monitor;
    base = new Overlay(onto).snapshot();
    part = new NewerPart(source, covered);
    draft = new Draft(base, source.nextEdgeId(), scratch);
    newIds = new IntArray(scratch);
    List<Segment> old = source.generation().segments().subList(0, covered);
    int shared = 0;
    while (shared < Math.min(covered, onto.segments().size())
        && old.get(shared).equals(onto.segments().get(shared))) {
      shared++;
    }
    sharedLiterals = shared == 0 ? 0 : old.get(shared - 1).literals().limit();
    firstNewerLiteral = covered == 0 ? 0 : old.get(covered - 1).literals().limit();
    copyRemovedNodes();
    copyEdges();
    copyProperties();
    copyValues();
    copyObjects();
    renumberLiterals();
  }

  private void pulse() {
    if ((work++ & PULSE) == 0) {
      monitor.checkCancelled();
    }
  }

  private void copyRemovedNodes() {
    part.forEachRemovedNode(
        node -> {
          if (node < base.nodeLimit()) {
            draft.removedNodes.field(0).set(draft.removedNodes.extend(1), node);
          }
        });
  }

  private void copyEdges() {
    for (EdgeWalk walk = part.edges(); walk.advance(); ) {
      EdgeEntry old = walk.id() < base.nextEdgeId() ? base.generation().edge(walk.id()) : null;
      if (old != null) {
        draft.removedEdges.keep(old);
      }
      EdgeEntry now = walk.entry();
      if (now != null) {
        draft.edges.keep(now);
      }
      pulse();
    }
  }

  private void copyProperties() {
    part.forEachProperty(
        new NewerPart.PropertyVisitor() {
          @Override
          public void visit(long edge, int key, int type, long content) {
            int row = draft.edges.ids.rowOf(edge);
            if (row >= 0) {
              draft.edges.properties.add(row, key, type, content);
            }
            pulse();
          }

          @Override
          public void visit(long edge, int key, Literal value) {
            int row = draft.edges.ids.rowOf(edge);
            if (row >= 0) {
              draft.edges.properties.add(row, key, value, MergeDraft.this::idInSource);
            }
          }
        });
  }

  private int idInSource(Literal value) {
    int id = source.literalId(value);
    return id != ABSENT
        ? id
        : moreLiterals.computeIfAbsent(
            value, unused -> source.literalLimit() + moreLiterals.size());
  }

  private void copyValues() {
    part.forEachValue(
        (node, predicate, literal, graph) -> {
          draft.values.add(node, predicate, literal, graph, EdgeTable.STATEMENT);
          pulse();
        },
        (node, predicate, literal, graph) -> {
          int inBase = idInBase(literal);
          if (draft.baseHasValue(node, predicate, inBase, graph)) {
            draft.removedValues.add(node, predicate, inBase, graph, EdgeTable.STATEMENT);
          }
          pulse();
        });
    draft.values.startNewRows();
  }

  private int idInBase(int literal) {
    if (literal < sharedLiterals) {
      return literal;
    }
    return literal < firstNewerLiteral ? base.literalId(source.literal(literal)) : ABSENT;
  }

  private void copyObjects() {
    Set<String> inBase = base.objectKinds().keySet();
    for (String name : part.objectNames()) {
      StoredObject object = source.object(name);
      if (object != null) {
        draft.objects.put(name, object);
      } else if (inBase.contains(name)) {
        draft.objects.put(name, new StoredObject(ObjectTable.REMOVED, ByteBuffer.allocate(0)));
      }
    }
  }

  private void renumberLiterals() {
    mapLiterals(
        literal -> {
          newIds.set((long) literal - sharedLiterals, 1);
          return literal;
        });
    literalLimit = base.literalLimit();
    for (int literal = sharedLiterals;
        literal < source.literalLimit() + moreLiterals.size();
        literal++) {
      if (newId(literal) != ABSENT) {
        int inBase = idInBase(literal);
        newIds.set(
            (long) literal - sharedLiterals, (inBase != ABSENT ? inBase : literalLimit++) + 1);
      }
      pulse();
    }
    mapLiterals(this::newId);
  }

  private int newId(int literal) {
    return newIds.get((long) literal - sharedLiterals) - 1;
  }

  /** Replaces the id of each literal that is not shared. */
  private void mapLiterals(IntUnaryOperator replacement) {
    IntUnaryOperator any =
        literal -> literal < sharedLiterals ? literal : replacement.applyAsInt(literal);
    IntArray targets = draft.values.targets;
    for (int row = 0; row < draft.values.size(); row++) {
      targets.set(row, any.applyAsInt(targets.get(row)));
    }
    draft.edges.properties.mapLiterals(any);
  }

  @Override
  public Draft draft() {
    return draft;
  }

  @Override
  public Draft.Terms terms() {
    return new Draft.Terms(
        new CarriedTerms(source.nodes(), base.nodeLimit(), scratch),
        new CarriedTerms(
            source.literalTerms(),
            base.literalLimit(),
            literalLimit,
            sharedLiterals,
            literal -> newId(literal) >= base.literalLimit(),
            List.copyOf(moreLiterals.keySet()),
            scratch),
        new CarriedTerms(source.predicates(), base.predicateLimit(), scratch),
        new CarriedTerms(source.graphs(), base.graphLimit(), scratch));
  }

  @Override
  public @Nullable IntPredicate blankNodes() {
    return source.nodes().mayHaveBlanks() ? source::isBlank : null;
  }

  @Override
  public int findPredicate(Node name) {
    return source.predicateId(name);
  }

  @Override
  public SegmentCatalog catalog(long nextEdgeId) {
    return new SegmentCatalog(
        nextEdgeId,
        source.generation().catalog().blankScopes(),
        source.prefixes(),
        source::metadata);
  }
}
