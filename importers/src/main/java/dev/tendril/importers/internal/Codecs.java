package dev.tendril.importers.internal;

import io.airlift.compress.zstd.ZstdInputStream;
import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The compressions that need a library. Each has a class that loads without the others'. */
final class Codecs {
  private Codecs() {}

  static final class Bzip2 {
    private Bzip2() {}

    /** Reads one member, and leaves {@code in} open. */
    static InputStream member(BufferedInputStream in) throws IOException {
      return new BZip2CompressorInputStream(
          new FilterInputStream(in) {
            @Override
            public void close() {}
          });
    }

    static OutputStream compress(OutputStream out) throws IOException {
      return new BZip2CompressorOutputStream(out);
    }
  }

  static final class Xz {
    private static final int MEMORY_KIB = 256 << 10;

    private Xz() {}

    static InputStream decompress(InputStream in) throws IOException {
      return new XZInputStream(in, MEMORY_KIB);
    }

    static OutputStream compress(OutputStream out) throws IOException {
      return new XZOutputStream(out, new LZMA2Options(3));
    }
  }

  static final class Zstd {
    private Zstd() {}

    static InputStream decompress(BufferedInputStream in) {
      return new ZstdInputStream(new ZstdFrames(in));
    }

    static OutputStream compress(OutputStream out) throws IOException {
      return new ZstdOutputStream(out);
    }
  }
}
