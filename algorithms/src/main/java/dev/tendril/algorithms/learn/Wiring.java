package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.internal.check.Checks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * Lays out a {@link WiredNetwork}. At each step, units fire in the order they were added. A unit
 * reads this step's value of those before it, and the last step's value of itself and the rest.
 */
public final class Wiring {
  /** A run of units. */
  public record Units(int first, int count) {
    public Units unit(int index) {
      return new Units(first + Objects.checkIndex(index, count), 1);
    }
  }

  /** A run of connections, and the units they lead to. */
  public record Connections(int first, int count, Units targets) {}

  private final Units inputs;
  private final List<Activation> activations = new ArrayList<>();
  private final IntArrayList links = new IntArrayList();
  private int weights;

  private Wiring(int inputs) {
    this.inputs = new Units(0, inputs);
  }

  public static Wiring withInputs(int inputs) {
    Checks.atLeast(1, inputs, "The number of inputs");
    return new Wiring(inputs);
  }

  public Units inputs() {
    return inputs;
  }

  /** Adds units, each with a bias. */
  public Units add(int count, Activation activation) {
    Checks.atLeast(1, count, "The number of units");
    Units units = new Units(inputs.count() + activations.size(), count);
    activations.addAll(Collections.nCopies(count, activation));
    return units;
  }

  /** Connects every unit of one run to every unit of another, each by a weight that is learnt. */
  public Connections connect(Units from, Units to) {
    int first = links.size() / WiredNetwork.FIELDS;
    for (int target = 0; target < to.count(); target++) {
      for (int source = 0; source < from.count(); source++) {
        link(from.first() + source, to.first() + target, weights++);
      }
    }
    return new Connections(first, from.count() * to.count(), to);
  }

  /** Connects units one to one by a fixed weight of 1. From a run to itself, that is a memory. */
  public Connections carry(Units from, Units to) {
    Checks.that(
        to.count() == from.count(), "The number of targets must be " + from.count(), to.count());
    int first = links.size() / WiredNetwork.FIELDS;
    for (int i = 0; i < to.count(); i++) {
      link(from.first() + i, to.first() + i, -1);
    }
    return new Connections(first, to.count(), to);
  }

  private void link(int source, int target, int weight) {
    links.addAll(IntList.of(source, target, -1, weight));
  }

  /** Multiplies connections by the value of one unit, or of one unit for each of their targets. */
  public void gate(Connections connections, Units gates) {
    Units targets = connections.targets();
    Checks.that(
        gates.count() == 1 || gates.count() == targets.count(),
        "The number of gates must be 1 or " + targets.count(),
        gates.count());
    for (int i = 0; i < connections.count(); i++) {
      int at = (connections.first() + i) * WiredNetwork.FIELDS;
      int target = links.getInt(at + WiredNetwork.TARGET) - targets.first();
      links.set(at + WiredNetwork.GATE, gates.first() + target % gates.count());
    }
  }

  /** Returns a network with random weights, whose outputs are the last units added. */
  public WiredNetwork build(int outputs, Cost cost, long seed) {
    return new WiredNetwork(inputs.count(), outputs, activations, links.toIntArray(), cost, seed);
  }
}
