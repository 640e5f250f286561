package dev.tendril.storage.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A folder in direct memory, which holds files of up to 2 GiB each. */
public final class MemoryDisk implements Disk {
  private final Map<String, MemoryFile> files = new ConcurrentHashMap<>();

  @Override
  public String location() {
    return "memory";
  }

  @Override
  public List<String> list() {
    return List.copyOf(files.keySet());
  }

  @Override
  public long size(String name) throws IOException {
    return file(name).content.limit();
  }

  @Override
  public byte[] read(String name, long position, int length) throws IOException {
    ByteBuffer content = file(name).content;
    int start = (int) Math.min(position, content.limit());
    byte[] bytes = new byte[Math.min(length, content.limit() - start)];
    content.get(start, bytes);
    return bytes;
  }

  @Override
  public Mapping map(String name, long position, int length, boolean writable) throws IOException {
    ByteBuffer part = file(name).content.slice((int) position, length);
    return Mapping.of(writable ? part : part.asReadOnlyBuffer());
  }

  @Override
  public Output open(String name) {
    return files.computeIfAbsent(name, unused -> new MemoryFile());
  }

  @Override
  public void rename(String from, String to) throws IOException {
    files.put(to, file(from));
    files.remove(from);
  }

  @Override
  public void delete(String name) {
    files.remove(name);
  }

  @Override
  public void syncFolder() {}

  @Override
  public Closeable lock() {
    return () -> {};
  }

  @Override
  public void ifUnlocked(Action action) {}

  private MemoryFile file(String name) throws NoSuchFileException {
    MemoryFile file = files.get(name);
    if (file == null) {
      throw new NoSuchFileException(name);
    }
    return file;
  }

  private static final class MemoryFile implements Output {
    /** Its limit is the file's length. */
    private volatile ByteBuffer content = ByteBuffer.allocateDirect(0);

    @Override
    public void write(long position, byte[] bytes, int from, int length) throws IOException {
      long end = position + length;
      if (end > content.capacity()) {
        grow(end);
      }
      content.limit(Math.max(content.limit(), (int) end));
      content.put((int) position, bytes, from, length);
    }

    private void grow(long needed) throws IOException {
      if (needed > Integer.MAX_VALUE) {
        throw new IOException("a store in memory holds 2 GiB per file; use a store on disk");
      }
      long capacity = Math.min(Integer.MAX_VALUE, Math.max(needed, content.capacity() * 3L / 2));
      try {
        content = ByteBuffer.allocateDirect((int) capacity).put(content.duplicate()).flip();
      } catch (OutOfMemoryError e) {
        throw new IOException(
            "out of direct memory; use a store on disk or raise -XX:MaxDirectMemorySize", e);
      }
    }

    @Override
    public void truncate(long length) {
      content.limit((int) length);
    }

    @Override
    public void sync() {}

    @Override
    public void close() {}
  }
}
