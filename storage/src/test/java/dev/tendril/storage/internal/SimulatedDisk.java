package dev.tendril.storage.internal;

import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.Mapping;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A folder that knows what is durable, fails when told to, and shows what a power loss leaves. */
final class SimulatedDisk implements Disk {
  /** Runs before each operation that changes something, and may fail it. */
  interface Hook {
    void before(String operation) throws IOException;
  }

  /** What happens to the writes and renames that no sync has covered. */
  enum Loss {
    ALL,
    NONE,
    RANDOM
  }

  private static final int SECTOR = 16;

  private final Map<String, File> files = new HashMap<>();
  private final Map<String, File> durableFiles = new HashMap<>();
  private final List<Consumer<Map<String, File>>> unsyncedNames = new ArrayList<>();
  private final int windowShift;
  volatile Hook hook = operation -> {};

  /** Runs before a file is opened for writing, and can hold that thread alone. */
  volatile Runnable gate = () -> {};

  SimulatedDisk(int windowShift) {
    this.windowShift = windowShift;
  }

  /** Returns what a restart would find if the power failed now. */
  synchronized SimulatedDisk afterPowerLoss(Loss loss, Random random) {
    BooleanSupplier survives = () -> loss == Loss.RANDOM ? random.nextBoolean() : loss == Loss.NONE;
    Map<String, File> names = new TreeMap<>(durableFiles);
    unsyncedNames.stream().filter(change -> survives.getAsBoolean()).forEach(c -> c.accept(names));
    SimulatedDisk after = new SimulatedDisk(windowShift);
    names.forEach((name, file) -> after.files.put(name, after.new File(file.remains(survives))));
    after.durableFiles.putAll(after.files);
    return after;
  }

  synchronized void flipBit(String name, int bit) throws IOException {
    byte[] bytes = file(name).bytes;
    bytes[bit / 8] = (byte) (bytes[bit / 8] ^ (1 << (bit % 8)));
  }

  @Override
  public String location() {
    return "simulated";
  }

  @Override
  public int windowShift() {
    return windowShift;
  }

  @Override
  public synchronized List<String> list() {
    return files.keySet().stream().sorted().toList();
  }

  @Override
  public synchronized long size(String name) throws IOException {
    return file(name).bytes.length;
  }

  @Override
  public synchronized byte[] read(String name, long position, int length) throws IOException {
    byte[] bytes = file(name).bytes;
    int from = (int) Math.min(position, bytes.length);
    return Arrays.copyOfRange(bytes, from, from + Math.min(length, bytes.length - from));
  }

  @Override
  public synchronized Mapping map(String name, long position, int length, boolean writable)
      throws IOException {
    return Mapping.of(
        writable
            ? ByteBuffer.allocateDirect(length)
            : ByteBuffer.wrap(file(name).bytes).slice((int) position, length));
  }

  @Override
  public Output open(String name) throws IOException {
    gate.run();
    return create(name);
  }

  private synchronized Output create(String name) throws IOException {
    if (FileKind.isScratch(name)
        && !name.equals(FileKind.indexDraftName(FileKind.numberOf(name)))) {
      changeName("create " + name, name, new File(new byte[0]));
      return new Discarded();
    }
    if (!files.containsKey(name)) {
      changeName("create " + name, name, new File(new byte[0]));
    }
    return file(name);
  }

  @Override
  public synchronized void rename(String from, String to) throws IOException {
    File file = file(from);
    changeNames(
        "rename " + from,
        names -> {
          names.remove(from);
          names.put(to, file);
        });
  }

  @Override
  public synchronized void delete(String name) throws IOException {
    if (files.containsKey(name)) {
      changeNames("delete " + name, names -> names.remove(name));
    }
  }

  private void changeName(String operation, String name, File file) throws IOException {
    changeNames(operation, names -> names.put(name, file));
  }

  private void changeNames(String operation, Consumer<Map<String, File>> change)
      throws IOException {
    hook.before(operation);
    change.accept(files);
    unsyncedNames.add(change);
  }

  @Override
  public synchronized void syncFolder() throws IOException {
    hook.before("sync folder");
    durableFiles.clear();
    durableFiles.putAll(files);
    unsyncedNames.clear();
  }

  @Override
  public Closeable lock() {
    return () -> {};
  }

  @Override
  public void ifUnlocked(Action action) {}

  private File file(String name) throws NoSuchFileException {
    File file = files.get(name);
    if (file == null) {
      throw new NoSuchFileException(location(name));
    }
    return file;
  }

  /** A temporary file is written only to reserve its room, and then mapped. */
  private static final class Discarded implements Output {
    @Override
    public void write(long position, byte[] bytes, int from, int length) {}

    @Override
    public void truncate(long length) {}

    @Override
    public void sync() {}

    @Override
    public void close() {}
  }

  private final class File implements Output {
    private byte[] bytes;
    private byte[] durable;

    File(byte[] bytes) {
      this.bytes = bytes;
      durable = bytes.clone();
    }

    /** Gives the length, and each sector, its old state or its new one. */
    byte[] remains(BooleanSupplier survives) {
      byte[] left = Arrays.copyOf(durable, survives.getAsBoolean() ? bytes.length : durable.length);
      int common = Math.min(left.length, bytes.length);
      for (int at = 0; at < common; at += SECTOR) {
        if (survives.getAsBoolean()) {
          System.arraycopy(bytes, at, left, at, Math.min(SECTOR, common - at));
        }
      }
      return left;
    }

    /** Fails, if it does, after half of the bytes. */
    @Override
    public void write(long position, byte[] source, int from, int length) throws IOException {
      synchronized (SimulatedDisk.this) {
        put((int) position, source, from, length / 2);
        hook.before("write");
        put((int) position, source, from, length);
      }
    }

    private void put(int position, byte[] source, int from, int length) {
      if (position + length > bytes.length) {
        bytes = Arrays.copyOf(bytes, position + length);
      }
      System.arraycopy(source, from, bytes, position, length);
    }

    @Override
    public void truncate(long length) throws IOException {
      synchronized (SimulatedDisk.this) {
        hook.before("truncate");
        bytes = Arrays.copyOf(bytes, (int) length);
      }
    }

    @Override
    public void sync() throws IOException {
      synchronized (SimulatedDisk.this) {
        hook.before("sync");
        durable = bytes.clone();
      }
    }

    @Override
    public void close() {}
  }
}
