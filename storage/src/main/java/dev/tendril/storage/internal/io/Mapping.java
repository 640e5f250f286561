package dev.tendril.storage.internal.io;

import java.nio.ByteBuffer;

/** Part of a file in memory. Unless it is unmapped, it ends when its buffers are collected. */
public final class Mapping {
  private final ByteBuffer bytes;
  private final Runnable unmap;

  Mapping(ByteBuffer bytes, Runnable unmap) {
    this.bytes = bytes;
    this.unmap = unmap;
  }

  /** Wraps memory that only the collector frees. */
  public static Mapping of(ByteBuffer bytes) {
    return new Mapping(bytes, () -> {});
  }

  public ByteBuffer bytes() {
    return bytes;
  }

  /** Ends the mapping. Any later read of its buffers may crash the JVM, so there must be none. */
  public void unmap() {
    unmap.run();
  }
}
