package dev.tendril.engine.internal.sail;

import dev.tendril.engine.internal.effect.RdfEdit;
import dev.tendril.engine.internal.memory.SpillFile;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.OpenEdit;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/**
 * The changes of a transaction that has outgrown the heap.
 *
 * <p>They wait in a temporary file, so that others can go on committing. When the transaction
 * commits, or needs to read them, it takes the store's writer and makes them there.
 */
final class Backlog implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Store store;
  private final SortedMap<String, String> namespaces;
  private final List<Consumer<Snapshot>> conditions = new ArrayList<>();
  private final FileChannel file;
  private final DataOutputStream out;
  private long waiting;
  private @Nullable Writer writer;

  /** Whether changes may have been lost on their way here. */
  private boolean broken;

  /** The store's transaction, and the state in which it found the store. */
  private record Writer(OpenEdit transaction, RdfEdit edit, Snapshot start) {}

  Backlog(Store store, Map<String, String> namespaces) {
    this.store = store;
    this.namespaces = new TreeMap<>(namespaces);
    try {
      file = SpillFile.openTemporary();
    } catch (IOException e) {
      throw failure(e);
    }
    out =
        new DataOutputStream(
            new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES));
  }

  /** Runs a step that hands changes over. If it fails, the transaction cannot commit any more. */
  void receive(Runnable step) {
    requireWhole();
    try {
      step.run();
    } catch (RuntimeException | Error e) {
      broken = true;
      throw e;
    }
  }

  /** Adds changes, and a check of the last commit that must pass for them to be made. */
  void add(List<RdfChange> changes, Consumer<Snapshot> condition) {
    changes.forEach(change -> change.applyTo(namespaces));
    if (writer != null) {
      condition.accept(writer.start);
      for (RdfChange change : changes) {
        change.applyTo(writer.edit);
      }
      return;
    }
    conditions.add(condition);
    try {
      for (RdfChange change : changes) {
        change.write(out);
        waiting++;
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  SortedMap<String, String> namespaces() {
    return new TreeMap<>(namespaces);
  }

  /** Returns the store with the changes so far. */
  Snapshot snapshot() {
    return writer().transaction.edit().snapshot();
  }

  /** Makes the changes durable, and returns what they were. */
  RdfEdit commit() {
    Writer taken = writer();
    taken.edit.removeOrphans();
    taken.transaction.commit();
    return taken.edit;
  }

  private Writer writer() {
    requireWhole();
    if (writer != null) {
      return writer;
    }
    OpenEdit transaction = store.begin(Monitor.NONE);
    Writer taken =
        new Writer(
            transaction, new RdfEdit(transaction.edit()), transaction.edit().unpinnedSnapshot());
    writer = taken;
    receive(() -> replay(taken));
    return taken;
  }

  private void replay(Writer into) {
    conditions.forEach(condition -> condition.accept(into.start));
    try {
      out.flush();
      DataInput in =
          new DataInputStream(
              new BufferedInputStream(Channels.newInputStream(file.position(0)), BUFFER_BYTES));
      for (; waiting > 0; waiting--) {
        RdfChange.read(in).applyTo(into.edit);
      }
      file.truncate(0);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void requireWhole() {
    if (broken) {
      throw new SailException("An earlier step of this transaction failed, so it must roll back.");
    }
  }

  private static SailException failure(IOException cause) {
    return new SailException(
        "The transaction outgrew its memory budget, and could not use a temporary file in %s: %s"
            .formatted(System.getProperty("java.io.tmpdir"), cause),
        cause);
  }

  /** Takes back whatever has not been committed. */
  @Override
  public void close() {
    try (file) {
      if (writer != null) {
        writer.transaction.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
