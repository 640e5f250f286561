package dev.tendril.storage.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import dev.tendril.storage.internal.io.FileKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The files of an index, under power loss at every I/O operation. */
public class IndexTest {
  /** Lists a slice's values. */
  public static final class Listing implements Indexer {
    static ByteBuffer of(Slice slice) {
      StringBuilder text = new StringBuilder();
      for (int predicate : slice.predicates()) {
        slice.forEach(
            predicate,
            (node, literal) -> text.append(node).append(slice.snapshot().literal(literal)));
      }
      return UTF_8.encode(text.toString());
    }

    @Override
    public String kind() {
      return "listing";
    }

    @Override
    public boolean covers(Index index, Slice slice) {
      return true;
    }

    @Override
    public void write(Index index, Slice slice, Parts out, long budget, Monitor monitor)
        throws IOException {
      out.start("all");
      out.write(of(slice));
    }
  }

  @Test
  void powerLoss_leavesEverySegmentWithItsIndex_orNoIndexAtAll() throws IOException {
    Index index = Index.create("all", "listing", "");
    SimulatedDisk disk = new SimulatedDisk(30);
    List<SimulatedDisk> outages = new ArrayList<>();
    Random random = new Random(1);
    try (Store store = Stores.open(disk, Life.OPTIONS)) {
      Fixtures.load(store, loader -> Fixtures.loadChain(loader, 5));
      disk.hook = operation -> outages.add(disk.afterPowerLoss(SimulatedDisk.Loss.RANDOM, random));
      Fixtures.write(store, index::declare);
      IntStream.range(10, 20).forEach(i -> Fixtures.link(store, i));
      store.compact(Monitor.NONE);
      Fixtures.write(store, index::drop);
    }
    int declared = 0;
    for (SimulatedDisk outage : outages) {
      try (Store store = Stores.open(outage, StoreOptions.defaults())) {
        Snapshot snapshot = store.snapshot();
        long files = outage.list().stream().filter(name -> FileKind.indexToken(name) >= 0).count();
        long segments =
            Index.of(snapshot).isEmpty()
                ? 0
                : outage.list().stream().filter(name -> name.endsWith(".values")).count();
        assertThat(files).isEqualTo(segments);
        for (Slice slice : snapshot.slices().subList(0, (int) segments)) {
          assertThat(slice.file(index).part("all")).isEqualTo(Listing.of(slice));
        }
        declared += segments > 0 ? 1 : 0;
      }
    }
    assertThat(declared).isBetween(20, outages.size() - 5);
  }
}
