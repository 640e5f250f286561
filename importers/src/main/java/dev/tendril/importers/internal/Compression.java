package dev.tendril.importers.internal;

import dev.tendril.importers.BadInputException;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Library;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** The compressions that files may have. None needs a native library beyond the JDK's. */
public enum Compression {
  NONE("", ""),
  GZIP("\\.(gz|gzip|bgz)$", "1f8b"),
  BZIP2("\\.(bz2|bzip2)$", "425a683[1-9](314159|177245)"),
  XZ("\\.xz$", "fd377a585a00"),
  ZSTD("\\.(zst|zstd)$", "28b52ffd|5.2a4d18");

  static final int SIGNATURE_BYTES = 8;
  private static final int BUFFER_BYTES = 1 << 16;

  private final Pattern extension;
  private final Pattern signature;

  Compression(String extension, String signature) {
    this.extension = Pattern.compile(extension, Pattern.CASE_INSENSITIVE);
    this.signature = Pattern.compile(signature);
  }

  /** Goes by content alone, since browsers unpack files and leave their names. */
  static Compression ofContent(byte[] start) {
    String hex = HexFormat.of().formatHex(start);
    return first(compression -> compression.signature.matcher(hex).lookingAt());
  }

  public static Compression ofName(String name) {
    return first(compression -> compression.extension.matcher(name).find());
  }

  private static Compression first(Predicate<Compression> test) {
    return Arrays.stream(values()).skip(1).filter(test).findFirst().orElse(NONE);
  }

  /** Returns a file's extension before that of its compression, in lower case and without a dot. */
  public static String innerExtension(String name) {
    String inner = ofName(name).extension.matcher(name).replaceFirst("");
    int dot = inner.lastIndexOf('.');
    return dot < 0 ? "" : inner.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** Returns a file's name without those two extensions. */
  static String stem(String name) {
    String inner = ofName(name).extension.matcher(name).replaceFirst("");
    int dot = inner.lastIndexOf('.');
    return dot <= 0 ? inner : inner.substring(0, dot);
  }

  /** Returns what the application lacks for this compression, as a sentence, or null. */
  private @Nullable String whyUnusable() {
    return switch (this) {
      case NONE, GZIP -> null;
      case BZIP2 -> Library.COMMONS_COMPRESS.whyUnusable("The compression bzip2");
      case XZ -> Library.XZ.whyUnusable("The compression xz");
      case ZSTD -> Library.AIRCOMPRESSOR.whyUnusable("The compression zstd");
    };
  }

  /** Takes the name of the file, for an error. */
  InputStream decompress(InputStream in, String file) throws IOException {
    if (this == NONE) {
      return in;
    }
    String lack = whyUnusable();
    if (lack != null) {
      in.close();
      throw new BadInputException(file, 0, lack);
    }
    BufferedInputStream buffered = new BufferedInputStream(in, BUFFER_BYTES);
    return switch (this) {
      case NONE -> buffered;
      case GZIP -> new Members(buffered, GzipMember::new);
      case BZIP2 -> new Members(buffered, Codecs.Bzip2::member);
      case XZ -> Codecs.Xz.decompress(buffered);
      case ZSTD -> Codecs.Zstd.decompress(buffered);
    };
  }

  public OutputStream compress(OutputStream out) throws IOException {
    String lack = whyUnusable();
    if (lack != null) {
      throw new TendrilException(lack);
    }
    return switch (this) {
      case NONE -> out;
      case GZIP -> new GZIPOutputStream(out, BUFFER_BYTES);
      case BZIP2 -> Codecs.Bzip2.compress(out);
      case XZ -> Codecs.Xz.compress(out);
      case ZSTD -> Codecs.Zstd.compress(out);
    };
  }
}
