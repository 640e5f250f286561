package dev.tendril.storage.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.Monitor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * A finished file, mapped and little-endian. Any thread may read it.
 *
 * <p>After the header come sections that refer to each other by byte offset, and then the {@link
 * BlockChecksums}. Each read verifies its block, the first time. Whoever reads a {@link #window}
 * directly does that through a {@link Region}.
 *
 * <p>Each mapped window reaches to the end of the next one, so anything no longer than the distance
 * between windows lies whole in the window where it starts.
 */
public final class MappedFile {
  private final String location;
  private final boolean format1;
  private final long length;
  private final int shift;
  private final long mask;
  private final List<Mapping> mappings;
  private final ByteBuffer[] windows;
  private final BlockChecksums checksums;

  /** Format 1 can only verify a whole file, which must not happen just to open it. */
  private boolean verifying;

  private MappedFile(Disk disk, String name, FileId id, FileKind kind, List<Mapping> mappings)
      throws IOException {
    this.mappings = mappings;
    location = disk.location(name);
    format1 = id.isFormat1();
    length = disk.size(name);
    shift = disk.windowShift();
    mask = (1L << shift) - 1;
    windows = new ByteBuffer[(int) (length >>> shift) + 1];
    for (int i = 0; i < windows.length; i++) {
      long start = (long) i << shift;
      mappings.add(disk.map(name, start, (int) Math.min(length - start, 2 * mask + 1), false));
      windows[i] = mappings.get(i).bytes().order(ByteOrder.LITTLE_ENDIAN);
    }
    if (length < FileId.HEADER_BYTES + BlockChecksums.FOOTER_BYTES
        || uncheckedLong(length - 12) != length) {
      throw damaged("it is not as long as it was written");
    }
    byte[] header = new byte[FileId.HEADER_BYTES];
    windows[0].get(0, header);
    id.requireHeader(header, kind, location);
    checksums = new BlockChecksums(this, format1);
    verifying = !format1;
  }

  /** Maps a file, and checks its header and footer. */
  public static MappedFile open(Disk disk, FileId id, FileKind kind) throws IOException {
    return open(disk, id.fileName(kind), id, kind);
  }

  /**
   * Maps a file whose {@code name} is not the usual one for its id, and checks its header and
   * footer.
   */
  public static MappedFile open(Disk disk, String name, FileId id, FileKind kind)
      throws IOException {
    List<Mapping> mappings = new ArrayList<>();
    try {
      return new MappedFile(disk, name, id, kind, mappings);
    } catch (IOException | RuntimeException e) {
      mappings.forEach(Mapping::unmap);
      throw e;
    }
  }

  /** Says that the roots have been read, so that all further reads are verified in any format. */
  public void finishOpening() {
    verifying = true;
  }

  public boolean isFormat1() {
    return format1;
  }

  /** Ends the mappings. Nothing of this file may be read afterwards. */
  public void unmap() {
    mappings.forEach(Mapping::unmap);
  }

  /** Returns the offset of the section from which all others are reached. */
  public long root() {
    return uncheckedLong(length - BlockChecksums.ROOT_FROM_END);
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

  /** Returns a field that format 1 lacks, where it counts as 0. */
  public long newerField(long section, int index) {
    return format1 ? 0 : field(section, index);
  }

  public byte getByte(long offset) {
    check(offset, Byte.BYTES);
    return window(offset).get(indexInWindow(offset));
  }

  public int getInt(long offset) {
    check(offset, Integer.BYTES);
    return uncheckedInt(offset);
  }

  public long getLong(long offset) {
    check(offset, Long.BYTES);
    return uncheckedLong(offset);
  }

  int uncheckedInt(long offset) {
    return window(offset).getInt(indexInWindow(offset));
  }

  long uncheckedLong(long offset) {
    return window(offset).getLong(indexInWindow(offset));
  }

  private void check(long offset, int bytes) {
    if (!checksums.covers(offset, bytes)) {
      verify(offset, bytes);
    }
  }

  /** Verifies a range, and returns false only if that is put off while the file is opened. */
  public boolean verify(long offset, long bytes) {
    if (verifying) {
      checksums.verify(offset, bytes, Monitor.NONE);
    }
    return verifying;
  }

  /** Copies bytes out. */
  public void get(long offset, byte[] into, int at, int count) {
    check(offset, count);
    for (int done = 0; done < count; ) {
      int step = (int) Math.min(count - done, mask);
      window(offset + done).get(indexInWindow(offset + done), into, at + done, step);
      done += step;
    }
  }

  /** Returns a range in place, or a copy of it if no window holds it whole. */
  public ByteBuffer view(long offset, int count) {
    if (count >= 0 && fitsWindow(offset, count)) {
      verify(offset, count);
      return window(offset).slice(indexInWindow(offset), count);
    }
    byte[] copy = newArray(count);
    get(offset, copy, 0, count);
    return ByteBuffer.wrap(copy);
  }

  /**
   * Returns the window in which an offset lies. It is shared and unverified: use absolute reads.
   */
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

  /** Verifies every block that has not been. */
  public void verify(Monitor monitor) {
    checksums.verify(0, checksums.dataLength(), monitor);
  }

  /** Returns the exception that reports a finding in this file. */
  public DamagedStoreException damaged(String finding) {
    return new DamagedStoreException(location, finding);
  }
}
