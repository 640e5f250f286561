package dev.tendril.engine.internal.sail;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenCustomHashSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.collection.factory.api.BindingSetKey;
import org.eclipse.rdf4j.collection.factory.impl.DefaultBindingSetKey;
import org.eclipse.rdf4j.collection.factory.impl.DefaultCollectionFactory;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.FilterIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** Sets and groups of solutions that hash a node by its id, and so never read its text. */
final class IdCollections extends DefaultCollectionFactory {
  private final Snapshot snapshot;

  IdCollections(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Literals go by their text, because two ids may differ only in a language tag's case. */
  private int hash(@Nullable Value value) {
    if (value == null || !value.isResource()) {
      return Objects.hashCode(value);
    }
    int term = Values.termOf(snapshot, value);
    return term == Values.UNKNOWN ? value.hashCode() : term;
  }

  @Override
  public Set<BindingSet> createSetOfBindingSets() {
    return new ObjectLinkedOpenCustomHashSet<>(
        new Hash.Strategy<@Nullable BindingSet>() {
          @Override
          public int hashCode(@Nullable BindingSet solution) {
            int sum = 0;
            for (Binding binding : requireNonNull(solution)) {
              Value value = binding.getValue();
              sum += value == null ? 0 : HashCommon.mix(binding.getName().hashCode() ^ hash(value));
            }
            return sum;
          }

          @Override
          public boolean equals(@Nullable BindingSet a, @Nullable BindingSet b) {
            return Objects.equals(a, b);
          }
        });
  }

  @Override
  public BindingSetKey createBindingSetKey(
      BindingSet solution,
      List<Function<BindingSet, Value>> columns,
      ToIntFunction<BindingSet> unused) {
    List<Value> values = new ArrayList<>(columns.size());
    int hash = 0;
    for (Function<BindingSet, Value> column : columns) {
      Value value = column.apply(solution);
      values.add(value);
      hash = HashCommon.mix(hash) + hash(value);
    }
    return new DefaultBindingSetKey(values, hash);
  }

  /** Returns the solutions that agree with none of the others in some columns. */
  CloseableIteration<BindingSet> without(
      CloseableIteration<BindingSet> solutions,
      Supplier<CloseableIteration<BindingSet>> others,
      List<Function<BindingSet, Value>> columns) {
    return new FilterIteration<>(solutions) {
      private final BitSet excludedNodes = new BitSet();
      private @Nullable Set<BindingSetKey> excluded;

      @Override
      protected boolean accept(BindingSet solution) {
        if (excluded == null) {
          excluded = new HashSet<>();
          try (CloseableIteration<BindingSet> all = others.get()) {
            while (all.hasNext()) {
              BindingSet other = all.next();
              int node = soleNode(other);
              if (node >= 0) {
                excludedNodes.set(node);
              } else {
                excluded.add(key(other));
              }
            }
          }
        }
        int node = soleNode(solution);
        return node >= 0 ? !excludedNodes.get(node) : !excluded.contains(key(solution));
      }

      /** Returns the stored node in the only column, or else a negative number. */
      private int soleNode(BindingSet solution) {
        Value value = columns.size() == 1 ? columns.get(0).apply(solution) : null;
        return value != null && value.isResource()
            ? Values.termOf(snapshot, value)
            : Values.UNKNOWN;
      }

      private BindingSetKey key(BindingSet solution) {
        return createBindingSetKey(solution, columns, unused -> 0);
      }

      @Override
      protected void handleClose() {}
    };
  }
}
