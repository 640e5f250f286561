package dev.tendril.storage.internal;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.StoreLockedException;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** There is one writer, whatever happens to the lock of the operating system. */
class LockTest {
  private static final StoreOptions DEFAULTS = StoreOptions.defaults();

  @TempDir Path folder;

  /** Tries to write, and says how that went. */
  static final class Rival {
    private Rival() {}

    public static void main(String[] arguments) {
      try (Store store = Stores.open(Path.of(arguments[0]), DEFAULTS)) {
        Fixtures.link(store, 50);
        System.out.print("admitted");
      } catch (StoreLockedException e) {
        System.out.print("refused");
      }
    }
  }

  private static String rival(Path store) throws Exception {
    Process process =
        Fixtures.startJvm(Rival.class, System.getProperty("java.class.path"), store.toString());
    String outcome = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return outcome;
  }

  @Test
  void lock_outlastsACopyOfTheFolder_whichOpensAtOnce() throws Exception {
    Path original = folder.resolve("store");
    Path copy = folder.resolve("copy");
    try (Store store = Stores.open(original, DEFAULTS)) {
      Fixtures.link(store, 0);
      Fixtures.copy(original, copy);
      assertThat(rival(original)).isEqualTo("refused");
      try (Store other = Stores.open(copy, DEFAULTS)) {
        assertThat(other.snapshot().edgeCount()).isEqualTo(1);
      }
      Fixtures.link(store, 1);
    }
    assertThat(rival(original)).isEqualTo("admitted");
  }

  @Test
  void open_fromAnotherClassLoader_isRefusedAndKeepsTheLock() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry :
        System.getProperty("java.class.path").split(java.io.File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    try (Store store = Stores.open(folder, DEFAULTS);
        URLClassLoader loader =
            new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> options = loader.loadClass(StoreOptions.class.getName());
      Method open = loader.loadClass(Stores.class.getName()).getMethod("open", Path.class, options);
      assertThatThrownBy(
              () -> open.invoke(null, folder, options.getMethod("defaults").invoke(null)))
          .cause()
          .matches(e -> e.getClass().getName().equals(StoreLockedException.class.getName()));
      assertThat(rival(folder)).isEqualTo("refused");
      Fixtures.link(store, 0);
    }
  }

  @Test
  void writer_thatWasReplaced_acknowledgesAndPublishesNothing() throws Exception {
    Store first = Stores.open(folder, DEFAULTS);
    Fixtures.link(first, 0);
    Files.delete(folder.resolve("lock"));
    assertThat(rival(folder)).isEqualTo("admitted");
    for (Runnable write :
        List.<Runnable>of(
            () -> Fixtures.link(first, 1),
            () -> Fixtures.load(first, loader -> Fixtures.loadChain(loader, 9)),
            () -> first.compact(Monitor.NONE),
            first::close)) {
      assertThatThrownBy(write::run)
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("no longer its only writer");
    }
    try (Store store = Stores.open(folder, DEFAULTS)) {
      store.check(Monitor.NONE);
      assertThat(store.snapshot().edgeCount()).isEqualTo(2);
    }
  }

  @Test
  void write_thatQueues_stopsWhenCancelledAndKeepsOthersInOrder() throws Exception {
    ExecutorService pool = Executors.newCachedThreadPool();
    try (Store store = Stores.inMemory(DEFAULTS)) {
      AtomicInteger checks = new AtomicInteger();
      Monitor impatient =
          new Monitor() {
            @Override
            public void checkCancelled() {
              if (checks.incrementAndGet() > 3) {
                throw new CancelledException("Time is up.");
              }
            }
          };
      Future<?> patient;
      try (OpenEdit running = store.begin(Monitor.NONE)) {
        Future<?> late =
            pool.submit(() -> store.write(impatient, edit -> edit.addNode(new Name("late"))));
        patient = pool.submit(() -> Fixtures.link(store, 1));
        assertThatThrownBy(late::get).hasCauseInstanceOf(CancelledException.class);
        running.commit();
      }
      patient.get();
      assertThat(store.snapshot().nodeId(new Name("late"))).isEqualTo(ABSENT);
      assertThat(store.snapshot().edgeCount()).isEqualTo(1);
    } finally {
      pool.shutdown();
    }
  }
}
