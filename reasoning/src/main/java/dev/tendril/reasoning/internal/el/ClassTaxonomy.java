package dev.tendril.reasoning.internal.el;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.storage.TendrilException;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.semanticweb.elk.exceptions.ElkException;
import org.semanticweb.elk.loading.AbstractAxiomLoader;
import org.semanticweb.elk.owl.interfaces.ElkAxiom;
import org.semanticweb.elk.owl.interfaces.ElkClass;
import org.semanticweb.elk.owl.visitors.ElkAxiomProcessor;
import org.semanticweb.elk.reasoner.ProgressMonitor;
import org.semanticweb.elk.reasoner.Reasoner;
import org.semanticweb.elk.reasoner.ReasonerFactory;
import org.semanticweb.elk.reasoner.completeness.Incompleteness;
import org.semanticweb.elk.reasoner.stages.ElkInterruptedException;
import org.semanticweb.elk.reasoner.taxonomy.model.Taxonomy;
import org.semanticweb.elk.reasoner.taxonomy.model.TaxonomyNode;
import org.semanticweb.elk.util.concurrent.computation.InterruptMonitor;

/**
 * The classes of an ontology as ELK orders them. Equivalent ones form one numbered <em>group</em>.
 */
final class ClassTaxonomy {
  private final Int2IntMap groupOf = new Int2IntOpenHashMap();
  private final int[][] members;
  private final int[][] parents;
  private final int[] @Nullable [] ancestors;
  private final int[] empty;

  private ClassTaxonomy(Taxonomy<ElkClass> taxonomy) {
    List<TaxonomyNode<ElkClass>> nodes = new ArrayList<>(taxonomy.getNodes());
    nodes.remove(taxonomy.getBottomNode());
    // ELK's own order depends on its threads.
    Map<TaxonomyNode<ElkClass>, int[]> ids = new HashMap<>();
    nodes.forEach(node -> ids.put(node, idsOf(node)));
    members = nodes.stream().map(ids::get).sorted(Arrays::compare).toArray(int[][]::new);
    groupOf.defaultReturnValue(ABSENT);
    for (int group = 0; group < members.length; group++) {
      for (int id : members[group]) {
        groupOf.put(id, group);
      }
    }
    parents = new int[members.length][0];
    ids.forEach(
        (node, own) -> {
          if (own.length > 0) {
            parents[group(own[0])] =
                node.getDirectSuperNodes().stream()
                    .map(ids::get)
                    .filter(above -> above.length > 0)
                    .mapToInt(above -> group(above[0]))
                    .sorted()
                    .toArray();
          }
        });
    ancestors = new int[members.length][];
    empty = idsOf(taxonomy.getBottomNode());
  }

  private static int[] idsOf(TaxonomyNode<ElkClass> node) {
    IntArrayList ids = new IntArrayList(node.size());
    node.forEach(member -> ids.add(ClassExpressions.idOf(member)));
    ids.rem(ABSENT);
    ids.rem(ABSENT);
    ids.sort(null);
    return ids.toIntArray();
  }

  /** Classifies some axioms. If they contradict each other outright, every class is empty. */
  static ClassTaxonomy of(List<ElkAxiom> axioms, Call call) {
    Reasoner reasoner =
        new ReasonerFactory().createReasoner(interrupts -> new Loading(interrupts, axioms));
    reasoner.setAllowIncrementalMode(false);
    reasoner.setNumberOfWorkers(call.execution().threads());
    reasoner.setProgressMonitor(new Watch(reasoner, call));
    while (true) {
      call.checkCancelled();
      try {
        return new ClassTaxonomy(Incompleteness.getValue(reasoner.getTaxonomyQuietly()));
      } catch (ElkInterruptedException perhapsAnotherCall) {
        // All of ELK's reasoners share one flag. This one goes on where it stopped.
      } catch (ElkException e) {
        throw new TendrilException("ELK failed: " + e.getMessage(), e);
      }
    }
  }

  private static final class Loading extends AbstractAxiomLoader {
    private final Iterator<ElkAxiom> axioms;

    Loading(InterruptMonitor interrupts, List<ElkAxiom> axioms) {
      super(interrupts);
      this.axioms = axioms.iterator();
    }

    @Override
    public void load(ElkAxiomProcessor inserter, ElkAxiomProcessor deleter) {
      while (axioms.hasNext() && !isInterrupted()) {
        inserter.visit(axioms.next());
      }
    }

    @Override
    public boolean isLoadingFinished() {
      return !axioms.hasNext();
    }
  }

  /** Stops ELK when the query should stop. */
  private record Watch(Reasoner reasoner, Call call) implements ProgressMonitor {
    @Override
    public void start(String phase) {}

    @Override
    public void report(int done, int total) {
      try {
        call.checkCancelled();
      } catch (RuntimeException cancelled) {
        reasoner.interrupt();
      }
    }

    @Override
    public void finish() {}
  }

  /** Returns, ascending, the classes that can have no member. */
  int[] emptyClasses() {
    return empty;
  }

  int groups() {
    return members.length;
  }

  /** Returns a class's group, or {@link Snapshot#ABSENT} if it is empty or in no axiom. */
  int group(int id) {
    return groupOf.get(id);
  }

  int[] members(int group) {
    return members[group];
  }

  int[] parents(int group) {
    return parents[group];
  }

  /** Returns, ascending, a group and all those above it. */
  int[] ancestors(int group) {
    int[] known = ancestors[group];
    if (known == null) {
      IntArrayList found = IntArrayList.of(group);
      IntSet seen = new IntOpenHashSet();
      for (int i = 0; i < found.size(); i++) {
        for (int parent : parents[found.getInt(i)]) {
          if (seen.add(parent)) {
            found.add(parent);
          }
        }
      }
      known = found.toIntArray();
      Arrays.sort(known);
      ancestors[group] = known;
    }
    return known;
  }

  boolean isBelow(int group, int above) {
    return Arrays.binarySearch(ancestors(group), above) >= 0;
  }
}
