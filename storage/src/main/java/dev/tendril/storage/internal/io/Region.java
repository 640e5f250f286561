package dev.tendril.storage.internal.io;

/**
 * A section of a {@link MappedFile} that is read in place, past the file's own checked reads.
 *
 * <p>A few reads verify only their blocks. Once there have been enough of them to pay for it, the
 * whole section is verified, and from then on a read costs one test. Threads may race, which only
 * repeats work.
 */
public final class Region {
  /** Verifying this many bytes takes about as long as a few checked reads. */
  private static final int BYTES_PER_READ = 512;

  private final MappedFile file;
  private final long start;
  private final long length;
  private long readsLeft;
  private boolean verified;

  public Region(MappedFile file, long start, long length) {
    this.file = file;
    this.start = start;
    this.length = length;
    readsLeft = length / BYTES_PER_READ;
  }

  public boolean isVerified() {
    return verified;
  }

  /** Announces many reads, and tells whether they can do without {@link #verify}. */
  public boolean prepare(long reads) {
    if (!verified) {
      readsLeft -= reads;
      verified = readsLeft < 0 && file.verify(start, length);
    }
    return verified;
  }

  /** Verifies bytes at an offset from the section's start. */
  public void verify(long offset, long bytes) {
    if (!prepare(1 + bytes / (8 * BYTES_PER_READ))) {
      file.verify(start + offset, bytes);
    }
  }
}
