package dev.tendril.algorithms.topology;

import dev.tendril.algorithms.internal.check.BadArgumentException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A sum of simplices of one dimension, in which a simplex that stands twice cancels.
 *
 * @param simplices those that are left, ascending
 */
public record Chain(List<Simplex> simplices) {
  public Chain {
    List<Simplex> odd = new ArrayList<>();
    for (Simplex simplex : simplices.stream().sorted().toList()) {
      if (simplex.dimension() != simplices.get(0).dimension()) {
        throw new BadArgumentException(
            "A chain has one dimension, so it cannot hold both %s and %s."
                .formatted(simplices.get(0), simplex));
      }
      if (!odd.isEmpty() && odd.get(odd.size() - 1).equals(simplex)) {
        odd.remove(odd.size() - 1);
      } else {
        odd.add(simplex);
      }
    }
    simplices = List.copyOf(odd);
  }

  public static Chain of(Simplex... simplices) {
    return new Chain(List.of(simplices));
  }

  public Chain plus(Chain other) {
    return new Chain(Stream.concat(simplices.stream(), other.simplices.stream()).toList());
  }

  /** Returns the sum of all the simplices' faces. */
  public Chain boundary() {
    return new Chain(simplices.stream().flatMap(simplex -> simplex.faces().stream()).toList());
  }

  public boolean isZero() {
    return simplices.isEmpty();
  }
}
