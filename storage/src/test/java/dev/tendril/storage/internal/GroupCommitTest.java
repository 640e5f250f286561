package dev.tendril.storage.internal;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commits that wait together share a sync, and its fate. */
class GroupCommitTest {
  private static final int THREADS = 4;
  private static final int EACH = 12;

  private final SimulatedDisk disk = new SimulatedDisk(30);
  private final Set<Node> acknowledged = ConcurrentHashMap.newKeySet();
  private final Set<Node> refused = ConcurrentHashMap.newKeySet();

  /** Each commit names itself, and counts the commits before it. */
  private void commitFromAllThreads(Store store) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    List<Future<?>> work = new ArrayList<>();
    for (int i = 0; i < THREADS * EACH; i++) {
      Node name = new Name("commit" + i);
      work.add(
          pool.submit(
              () -> {
                try {
                  Fixtures.write(
                      store,
                      edit ->
                          edit.addValue(
                              edit.addNode(name),
                              Fixtures.NEXT,
                              Literal.of(edit.peek().valueCount()),
                              null));
                  assertThat(store.snapshot().nodeId(name)).isNotEqualTo(ABSENT);
                  acknowledged.add(name);
                } catch (StoreException e) {
                  refused.add(name);
                }
              }));
    }
    pool.shutdown();
    for (Future<?> commit : work) {
      commit.get();
    }
  }

  /** Returns the commits, of which each must have seen just those before it. */
  private static Set<Node> commitsIn(Snapshot snapshot) {
    Set<Node> names = new HashSet<>();
    Rows values = snapshot.values(Selection.ALL, Direction.OUT);
    for (int node = 0; node < snapshot.nodeLimit(); node++) {
      assertThat(values.moveTo(node)).isEqualTo(1);
      assertThat(snapshot.literal(values.get(0))).isEqualTo(Literal.of(node));
      names.add(snapshot.node(node));
    }
    return names;
  }

  private static void slowly(String operation) {
    if (operation.equals("sync")) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  @Test
  void commits_thatQueueDuringASync_shareTheNext() throws Exception {
    try (Store store = Stores.open(disk, StoreOptions.defaults())) {
      AtomicInteger syncs = new AtomicInteger();
      disk.hook =
          operation -> {
            syncs.addAndGet(operation.equals("sync") ? 1 : 0);
            slowly(operation);
          };
      commitFromAllThreads(store);
      assertThat(commitsIn(store.snapshot())).hasSize(THREADS * EACH);
      assertThat(syncs.get()).isLessThan(THREADS * EACH);
    }
  }

  @Test
  void powerLoss_atEveryOperation_keepsEachAcknowledgedCommit() throws Exception {
    record Outage(Set<Node> acknowledged, SimulatedDisk disk) {}
    Random random = new Random(5);
    List<Outage> outages = new ArrayList<>();
    try (Store store = Stores.open(disk, Life.OPTIONS)) {
      disk.hook =
          operation -> {
            Set<Node> before = Set.copyOf(acknowledged);
            for (SimulatedDisk.Loss loss : SimulatedDisk.Loss.values()) {
              outages.add(new Outage(before, disk.afterPowerLoss(loss, random)));
            }
            slowly(operation);
          };
      commitFromAllThreads(store);
    }
    for (Outage outage : outages) {
      try (Store store = Stores.open(outage.disk, StoreOptions.defaults())) {
        assertThat(commitsIn(store.snapshot()).containsAll(outage.acknowledged)).isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1 << 16, 1 << 26})
  void failedSync_failsItsGroupAndThoseWhoSawIt_andNoOthers(long budget) throws Exception {
    AtomicInteger heard = new AtomicInteger();
    try (Store store = Stores.open(disk, StoreOptions.defaults().withMemoryBudget(budget))) {
      store.addListener(commit -> heard.incrementAndGet());
      AtomicInteger syncs = new AtomicInteger();
      disk.hook =
          operation -> {
            slowly(operation);
            if (operation.equals("sync") && syncs.incrementAndGet() % 5 == 2) {
              throw new IOException("Input/output error");
            }
          };
      commitFromAllThreads(store);
      disk.hook = operation -> {};
      assertThat(refused).isNotEmpty();
      assertThat(commitsIn(store.snapshot())).isNotEmpty().isEqualTo(acknowledged);
      assertThat(store.counters().commits()).isEqualTo(acknowledged.size());
    }
    assertThat(heard).hasValue(acknowledged.size());
    try (Store store = Stores.open(disk, StoreOptions.defaults())) {
      assertThat(commitsIn(store.snapshot())).isEqualTo(acknowledged);
    }
  }
}
