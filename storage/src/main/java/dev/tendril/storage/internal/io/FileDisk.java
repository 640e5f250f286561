package dev.tendril.storage.internal.io;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A folder of the file system.
 *
 * <p>An interrupt closes a {@link FileChannel} for every thread that shares it. So writes go
 * through {@link RandomAccessFile}, and syncs through {@link AsynchronousFileChannel}, whose {@code
 * force} is synchronous and deaf to interrupts.
 */
public final class FileDisk implements Disk {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  private final Path folder;
  private volatile @Nullable WriterMark mark;

  public FileDisk(Path folder) {
    this.folder = folder;
  }

  /** Creates a folder and its missing parents, durably. */
  public static void createFolder(Path folder) throws IOException {
    Path absolute = folder.toAbsolutePath();
    Path existing = absolute;
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    if (existing.equals(absolute)) {
      return;
    }
    Files.createDirectories(absolute);
    for (Path made = absolute; !made.equals(existing); ) {
      made = requireNonNull(made.getParent());
      new FileDisk(made).syncFolder();
    }
  }

  @Override
  public String location() {
    return folder.toString();
  }

  @Override
  public Path path(String name) {
    return folder.resolve(name);
  }

  @Override
  public List<String> list() throws IOException {
    List<String> names = new ArrayList<>();
    try (var entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        names.add(entry.getFileName().toString());
      }
    }
    return names;
  }

  @Override
  public long size(String name) throws IOException {
    return Files.size(path(name));
  }

  @Override
  public byte[] read(String name, long position, int length) throws IOException {
    // Unlike RandomAccessFile, this stream lets Windows replace the file while it is open.
    boolean interrupted = Thread.interrupted();
    try (InputStream in = Files.newInputStream(path(name))) {
      return in.skip(position) < position ? new byte[0] : in.readNBytes(length);
    } finally {
      restore(interrupted);
    }
  }

  @Override
  public Mapping map(String name, long position, int length, boolean writable) throws IOException {
    Set<StandardOpenOption> options =
        writable
            ? Set.of(StandardOpenOption.READ, StandardOpenOption.WRITE)
            : Set.of(StandardOpenOption.READ);
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(path(name), options)) {
      return Mapper.map(
          channel,
          writable ? FileChannel.MapMode.READ_WRITE : FileChannel.MapMode.READ_ONLY,
          position,
          length);
    } finally {
      restore(interrupted);
    }
  }

  private static void restore(boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public Output open(String name) throws IOException {
    requireLock();
    RandomAccessFile file = new RandomAccessFile(path(name).toFile(), "rw");
    try {
      return new FileOutput(
          this, file, AsynchronousFileChannel.open(path(name), StandardOpenOption.WRITE));
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public void rename(String from, String to) throws IOException {
    requireLock();
    Files.move(path(from), path(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(String name) throws IOException {
    requireLock();
    Files.deleteIfExists(path(name));
  }

  @Override
  public void syncFolder() throws IOException {
    if (WINDOWS) {
      return; // It cannot open a folder as a file; NTFS journals names.
    }
    try (var channel = AsynchronousFileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
    }
  }

  @Override
  public Closeable lock() throws IOException {
    FolderLock lock = FolderLock.acquire(folder);
    mark = lock.mark;
    return lock;
  }

  @Override
  public void requireLock() throws IOException {
    WriterMark own = mark;
    if (own != null) {
      own.require();
    }
  }

  @Override
  public void ifUnlocked(Action action) throws IOException {
    FolderLock.ifUnlocked(folder, action);
  }

  private record FileOutput(Disk disk, RandomAccessFile file, AsynchronousFileChannel syncer)
      implements Output {
    @Override
    public void write(long position, byte[] bytes, int from, int length) throws IOException {
      disk.requireLock();
      file.seek(position);
      file.write(bytes, from, length);
    }

    @Override
    public void truncate(long length) throws IOException {
      disk.requireLock();
      file.setLength(length);
    }

    @Override
    public void sync() throws IOException {
      syncer.force(false);
    }

    @Override
    public void close() throws IOException {
      try (syncer) {
        file.close();
      }
    }
  }
}
