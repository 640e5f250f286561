package dev.tendril.storage.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Cuts the power at every I/O operation of a {@link Life}. */
class PowerLossTest {
  private record Outage(String operation, int acknowledged, SimulatedDisk disk) {}

  private final Random random = new Random(1);
  private final List<List<String>> states = Life.states();
  private final AtomicInteger acknowledged = new AtomicInteger();

  private List<Outage> watch(SimulatedDisk disk) {
    List<Outage> outages = new ArrayList<>();
    disk.hook =
        operation -> {
          for (SimulatedDisk.Loss loss : SimulatedDisk.Loss.values()) {
            outages.add(
                new Outage(operation, acknowledged.get(), disk.afterPowerLoss(loss, random)));
          }
        };
    return outages;
  }

  private List<Outage> live(StoreOptions options) throws IOException {
    SimulatedDisk disk = new SimulatedDisk(30);
    List<Outage> outages = watch(disk);
    try (Store store = Stores.open(disk, options)) {
      for (Consumer<Store> step : Life.STEPS) {
        step.accept(store);
        acknowledged.incrementAndGet();
        synchronized (disk) {
          disk.hook.before("rest");
        }
      }
    }
    disk.hook.before("closed");
    return outages;
  }

  /** Reopens a store, and returns what it holds. */
  private static List<String> recover(SimulatedDisk disk) throws IOException {
    try (Store store = Stores.open(disk, StoreOptions.defaults())) {
      Fixtures.assertTidy(disk);
      store.check(Monitor.NONE);
      return Fixtures.describe(store.snapshot());
    }
  }

  private List<List<String>> statesUpTo(int from, Outage outage) {
    return states.subList(from, Math.min(states.size(), outage.acknowledged + 2));
  }

  @Test
  void powerLoss_keepsEveryAcknowledgedCommitAndNoPartOfAnother() throws IOException {
    List<Outage> outages = live(Life.OPTIONS);
    assertThat(outages)
        .extracting(Outage::operation)
        .contains("truncate")
        .filteredOn(operation -> operation.matches("create .*edges"))
        .hasSizeGreaterThan(15);
    for (Outage outage : outages) {
      assertThat(recover(outage.disk))
          .as("%s after step %d", outage.operation, outage.acknowledged)
          .isIn(statesUpTo(outage.acknowledged, outage));
    }
  }

  @Test
  void powerLoss_duringRecovery_changesNothingMore() throws IOException {
    List<Outage> outages = live(Life.OPTIONS);
    Collections.shuffle(outages, random);
    for (Outage first : outages.subList(0, 40)) {
      List<Outage> during = watch(first.disk);
      List<String> recovered = recover(first.disk);
      for (Outage second : during) {
        assertThat(recover(second.disk)).isEqualTo(recovered);
      }
    }
  }

  @Test
  void powerLoss_withRelaxedSync_leavesSomeEarlierCommitWhole() throws IOException {
    List<Outage> outages = live(Life.OPTIONS.withRelaxedSync());
    for (Outage outage : outages) {
      int oldest = outage.operation.equals("closed") ? outage.acknowledged : 0;
      assertThat(recover(outage.disk)).isIn(statesUpTo(oldest, outage));
    }
  }
}
