package dev.tendril.storage.internal;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The steps of a store's life, among which is every way of writing to it. */
final class Life {
  /** So small that ten links spill, and that a few commits start a background merge. */
  static final StoreOptions OPTIONS = StoreOptions.defaults().withMemoryBudget(1 << 16);

  static final List<Consumer<Store>> STEPS = steps();

  private Life() {}

  private static List<Consumer<Store>> steps() {
    List<Consumer<Store>> steps = new ArrayList<>();
    steps.add(store -> Fixtures.link(store, 100));
    steps.add(store -> Fixtures.load(store, loader -> Fixtures.loadChain(loader, 5)));
    steps.add(store -> Fixtures.link(store, 101));
    steps.add(
        store -> Fixtures.write(store, edit -> edit.removeNode(edit.addNode(new Name("n2")))));
    steps.add(store -> store.compact(Monitor.NONE));
    for (int number : IntStream.range(102, 110).toArray()) {
      steps.add(store -> Fixtures.link(store, number));
    }
    steps.add(
        store ->
            Fixtures.write(
                store, edit -> IntStream.range(200, 224).forEach(i -> Fixtures.link(edit, i))));
    steps.add(store -> Fixtures.link(store, 300));
    return List.copyOf(steps);
  }

  /** Describes the empty store, and the store after each step. */
  static List<List<String>> states() {
    try (Store store = Stores.inMemory(StoreOptions.defaults())) {
      List<List<String>> states = new ArrayList<>();
      states.add(Fixtures.describe(store.snapshot()));
      for (Consumer<Store> step : STEPS) {
        step.accept(store);
        states.add(Fixtures.describe(store.snapshot()));
      }
      return states;
    }
  }
}
