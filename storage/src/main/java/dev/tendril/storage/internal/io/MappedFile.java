package dev.tendril.storage.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.Monitor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * A finished file, mapped and little-endian. Any thread may read it.
 *
 * <p>After the header come sections that refer to each other by byte offset, and then a footer: the
 * root section's offset (8), the file's length (8), and the CRC-32C of all bytes before it (4).
 *
 * <p>Each mapped window reaches to the end of the next one, so anything no longer than the distance
 * between windows lies whole in the window where it starts.
 */
public final class MappedFile {
  static final int FOOTER_BYTES = 20;

  private final String location;
  private final long length;
  private final int shift;
  private final long mask;
  private final ByteBuffer[] windows;

  private MappedFile(Disk disk, String name) throws IOException {
    location = disk.location(name);
    length = disk.size(name);
    shift = disk.windowShift();
    mask = (1L << shift) - 1;
    windows = new ByteBuffer[(int) (length >>> shift) + 1];
    for (int i = 0; i < windows.length; i++) {
      long start = (long) i << shift;
      int size = (int) Math.min(length - start, 2 * mask + 1);
      windows[i] = disk.map(name, start, size, false).order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  /** Maps a file, and checks its header and length. */
  public static MappedFile open(Disk disk, GenerationId generation, FileKind kind)
      throws IOException {
    MappedFile file = new MappedFile(disk, generation.fileName(kind));
    if (file.length < GenerationId.HEADER_BYTES + FOOTER_BYTES
        || file.getLong(file.length - 12) != file.length) {
      throw file.damaged("it is not as long as it was written");
    }
    byte[] header = new byte[GenerationId.HEADER_BYTES];
    file.get(0, header, 0, header.length);
    generation.requireHeader(header, kind, file.location);
    return file;
  }

  /** Returns the offset of the section from which all others are reached. */
  public long root() {
    return getLong(length - FOOTER_BYTES);
  }

  public long length() {
    return length;
  }

  /** Returns a field of a section that {@link FileWriter#writeFields} wrote. */
  public long field(long section, int index) {
    return getLong(section + (long) Long.BYTES * index);
  }

  /** Returns a section that {@link FileWriter#writeStrings} wrote. */
  public List<String> strings(long section) {
    List<String> strings = new ArrayList<>();
    long at = section + Long.BYTES;
    for (long left = getLong(section); left > 0; left--) {
      byte[] utf8 = newArray(getInt(at));
      get(at + Integer.BYTES, utf8, 0, utf8.length);
      strings.add(new String(utf8, UTF_8));
      at += Integer.BYTES + (long) utf8.length;
    }
    return strings;
  }

  /** Allocates for a length read from this file, which damage could have made enormous. */
  public byte[] newArray(int size) {
    if (size < 0 || size > length) {
      throw damaged("it gives a text the length " + size);
    }
    return new byte[size];
  }

  public byte getByte(long offset) {
    return window(offset).get(indexInWindow(offset));
  }

  public int getInt(long offset) {
    return window(offset).getInt(indexInWindow(offset));
  }

  public long getLong(long offset) {
    return window(offset).getLong(indexInWindow(offset));
  }

  /** Copies bytes out. */
  public void get(long offset, byte[] into, int at, int count) {
    for (int done = 0; done < count; ) {
      int step = (int) Math.min(count - done, mask);
      window(offset + done).get(indexInWindow(offset + done), into, at + done, step);
      done += step;
    }
  }

  /** Returns a range in place, or a copy of it if no window holds it whole. */
  public ByteBuffer view(long offset, int count) {
    if (count >= 0 && fitsWindow(offset, count)) {
      return window(offset).slice(indexInWindow(offset), count);
    }
    byte[] copy = newArray(count);
    get(offset, copy, 0, count);
    return ByteBuffer.wrap(copy);
  }

  /** Returns the window in which an offset lies. It is shared: use absolute reads only. */
  public ByteBuffer window(long offset) {
    return windows[(int) (offset >>> shift)];
  }

  public int indexInWindow(long offset) {
    return (int) (offset & mask);
  }

  /** Tells whether a range lies whole in the window where it starts. */
  public boolean fitsWindow(long offset, long bytes) {
    return indexInWindow(offset) + bytes <= window(offset).capacity();
  }

  /** Reads the whole file and compares its checksum. */
  public void verify(Monitor monitor) {
    CRC32C crc = new CRC32C();
    long end = length - Integer.BYTES;
    for (long at = 0; at < end; ) {
      monitor.checkCancelled();
      int step = (int) Math.min(end - at, Math.min(mask, 1 << 24));
      crc.update(window(at).slice(indexInWindow(at), step));
      at += step;
    }
    if ((int) crc.getValue() != getInt(end)) {
      throw damaged("its checksum does not match");
    }
  }

  /** Returns the exception that reports a finding in this file. */
  public DamagedStoreException damaged(String finding) {
    return new DamagedStoreException(location, finding);
  }
}
