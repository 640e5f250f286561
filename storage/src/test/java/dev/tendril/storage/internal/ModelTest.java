package dev.tendril.storage.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import dev.tendril.storage.internal.io.Disk;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random edits, imports, merges, spills and reopenings, with readers on another thread. */
class ModelTest {
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private record State(Model model, Snapshot snapshot) {
    void check() {
      Agreement.check(model, snapshot);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void store_agreesWithModel(int seed) throws Exception {
    Random random = new Random(seed);
    RandomEdits edits = new RandomEdits(random, seed % 4 == 3 ? 150 : 4 + 2 * seed);
    // Tiny windows make rows and keys straddle them; a tiny budget forces merges and spills.
    Disk disk = new SimulatedDisk(seed % 2 == 0 ? 30 : 6);
    StoreOptions options =
        StoreOptions.defaults().withMemoryBudget(seed % 3 == 0 ? 1 << 16 : 1 << 26);
    ExecutorService reader = Executors.newSingleThreadExecutor();
    List<Future<?>> reads = new ArrayList<>();
    List<State> past = new ArrayList<>();
    Model model = new Model();
    Store store = Stores.open(disk, options);
    if (seed % 4 == 1) {
      // Ballast, so that segments of the later steps pile up above it instead of being merged in.
      Model first = model;
      Fixtures.load(store, loader -> edits.load(loader, first, 150));
    }
    try (Store follower = Stores.open(disk, options.readOnly())) {
      for (int step = 0; step < 50; step++) {
        Model next = model.copy();
        int choice = random.nextInt(20);
        if (choice == 0) {
          store.compact(Monitor.NONE);
        } else if (choice == 1) {
          store.close();
          store = Stores.open(disk, options);
        } else if (choice < 4) {
          Fixtures.load(store, loader -> edits.load(loader, next, random.nextInt(40)));
        } else if (choice == 6) {
          Fixtures.write(
              store,
              edit -> {
                edits.edit(edit, next);
                edit.load(
                    loader -> {
                      edits.load(loader, next, random.nextInt(20));
                      return null;
                    });
                edits.edit(edit, next);
              });
        } else if (choice < 6) {
          abandon(store, edits, model.copy(), random.nextInt(30));
        } else {
          int count = random.nextInt(8) == 0 ? 30 : random.nextInt(6);
          Fixtures.write(
              store, edit -> IntStream.range(0, count).forEach(i -> edits.edit(edit, next)));
        }
        model = next;
        past.add(new State(model, (random.nextBoolean() ? store : follower).snapshot()));
        past.get(step).check();
        if (step % 3 == 0) {
          reads.add(reader.submit(past.get(random.nextInt(past.size()))::check));
        }
      }
      store.check(Monitor.NONE);
      for (Future<?> read : reads) {
        read.get();
      }
    } finally {
      reader.shutdownNow();
      store.close();
    }
    assertThat(store.recoveryNotes()).isEmpty();
    Fixtures.assertTidy(disk);
  }

  private static void abandon(Store store, RandomEdits edits, Model model, int count) {
    assertThatThrownBy(
            () ->
                Fixtures.write(
                    store,
                    edit -> {
                      IntStream.range(0, count).forEach(i -> edits.edit(edit, model));
                      State halfway = new State(model.copy(), edit.snapshot());
                      edits.edit(edit, model);
                      halfway.check();
                      Agreement.check(model, edit.peek());
                      throw new Abandoned();
                    }))
        .isInstanceOf(Abandoned.class);
  }
}
