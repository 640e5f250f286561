package dev.tendril.storage.internal.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.NewerFormatException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Names one segment or one log of one store. Every file starts with it, in a header of 32 bytes:
 * the magic number (8), the format version (4), the kind of file (4), the store (8) and the number
 * (8).
 *
 * @param store a random number, so that a file from another store is noticed
 */
public record FileId(int version, long store, long number) {
  public static final int FORMAT_VERSION = 2;
  public static final int HEADER_BYTES = 32;
  private static final byte[] MAGIC = "TENDRIL\n".getBytes(US_ASCII);

  public FileId(long store, long number) {
    this(FORMAT_VERSION, store, number);
  }

  /** Tells whether a file's first bytes are those of a header. */
  public static boolean startsHeader(byte[] bytes) {
    return bytes.length >= HEADER_BYTES
        && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /** Reads the header of a manifest. */
  public static FileId fromManifest(byte[] bytes, String file) {
    if (!startsHeader(bytes)) {
      throw new DamagedStoreException(file, "it does not start as a Tendril file does");
    }
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (header.getInt(8) > FORMAT_VERSION) {
      throw new NewerFormatException(file, header.getInt(8), FORMAT_VERSION);
    }
    return new FileId(header.getInt(8), header.getLong(16), header.getLong(24));
  }

  /** Tells whether the files are of format 1, which is read but no longer written. */
  public boolean isFormat1() {
    return version == 1;
  }

  public FileId withNumber(long other) {
    return new FileId(version, store, other);
  }

  /** Returns the header of this id's file of a kind. */
  public byte[] header(FileKind kind) {
    return ByteBuffer.allocate(HEADER_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC)
        .putInt(version)
        .putInt(kind.code)
        .putLong(store)
        .putLong(number)
        .array();
  }

  /** Refuses a header that is not that of this id's file of a kind. */
  public void requireHeader(byte[] found, FileKind kind, String file) {
    if (!Arrays.equals(found, header(kind))) {
      throw new DamagedStoreException(file, "its header is not the one the manifest calls for");
    }
  }

  public String fileName(FileKind kind) {
    return kind.fileName(number);
  }
}
