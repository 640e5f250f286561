package dev.tendril.importers.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.importers.BadInputException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.Library;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds the files inside a folder, a zip archive or a tar archive, and inside those within it. */
public final class Archives {
  /**
   * What one path holds.
   *
   * @param kind {@code folder}, {@code zip} or {@code tar}
   * @param files those that may hold data, by name
   * @param leftOut the names of documents, pictures and links
   */
  public record Contents(String kind, List<ByteSource> files, List<String> leftOut) {}

  /** What systems and programs leave beside data, and nobody misses. */
  private static final Pattern LITTER =
      Pattern.compile("(?s)(.*/)?(\\.[^/.][^/]*|__MACOSX|~\\$[^/]*|_SUCCESS|Thumbs\\.db)(/.*)?");

  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(?is)(.*/)?([^/]*(?<![a-z])read_?me([._ -][^/]*)?|(licen[cs]e|copying|notice|changelog|citation"
              + "|authors|(md5|sha\\d+)sums?)(\\.(txt|md|cff))?|(meta|ent|rel)\\.[^/]{5,}"
              + "|[^/]*\\.(md|rst|html?|pdf|docx?|png|jpe?g|gif|svg|bib|py|sh|r|ipynb|ya?ml|md5|log))");

  private static final int TAR_BLOCK = 512;

  private final List<ByteSource> files = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  private Archives() {}

  public static Contents ofFolder(Path folder, Monitor monitor, TempFolder scratch) {
    if (isStore(folder)) {
      throw new BadInputException(
          folder.toString(), 0, "This folder is a store; export it, and import that file.");
    }
    Archives found = new Archives();
    Deque<Path> waiting = new ArrayDeque<>(List.of(folder));
    while (!waiting.isEmpty()) {
      monitor.checkCancelled();
      for (Path path : list(waiting.remove())) {
        String name = folder.relativize(path).toString().replace(java.io.File.separatorChar, '/');
        boolean isFolder = Files.isDirectory(path, java.nio.file.LinkOption.NOFOLLOW_LINKS);
        if (isFolder && !isStore(path) && !LITTER.matcher(name).matches()) {
          waiting.add(path);
        } else if (found.admits(name, Files.isRegularFile(path))) {
          ByteSource file = new ByteSource(path, monitor, scratch);
          found.add(file, new Unpacking(file), 0);
        }
      }
    }
    return found.contents("folder");
  }

  /** The store that is being filled may lie in the folder, and its lock must not be opened. */
  static boolean isStore(Path folder) {
    return Files.exists(folder.resolve("lock"))
        || (Files.exists(folder.resolve("manifest"))
            && list(folder).stream()
                .anyMatch(path -> String.valueOf(path.getFileName()).matches("\\d+\\.nodes")));
  }

  /** Whatever is left of a store counts as one, so that opening it says what is wrong. */
  public static boolean holdsData(Path folder) {
    List<String> names = list(folder).stream().map(path -> "" + path.getFileName()).toList();
    return !names.contains("manifest")
        && !names.contains("lock")
        && names.stream()
            .anyMatch(name -> !name.matches("\\d+\\.(nodes|literals|edges|values|log)|\\..*"));
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (IOException e) {
      throw ByteSource.unreadable(folder.toString(), e);
    }
  }

  /** Unpacks a file, or returns null if it is no archive. */
  public static @Nullable Contents ofFile(ByteSource file) {
    Archives found = new Archives();
    String kind = found.unpack(file, new Unpacking(file), 0);
    return kind == null ? null : found.contents(kind);
  }

  private Contents contents(String kind) {
    files.sort(Comparator.comparing(ByteSource::name));
    leftOut.sort(null);
    return new Contents(kind, files, leftOut);
  }

  private boolean admits(String name, boolean isFile) {
    if (LITTER.matcher(name).matches()) {
      return false;
    }
    boolean admitted = isFile && !DOCUMENT.matcher(name).matches();
    if (!admitted) {
      leftOut.add(name);
    }
    return admitted;
  }

  private void add(ByteSource file, Unpacking unpacking, int depth) {
    if (unpack(file, unpacking, depth) == null) {
      files.add(file);
    }
  }

  /** Returns the kind of archive, or null if the file is none. */
  private @Nullable String unpack(ByteSource file, Unpacking unpacking, int depth) {
    byte[] start;
    try (InputStream in = file.open()) {
      start = in.readNBytes(TAR_BLOCK);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
    boolean isZip = new String(start, ISO_8859_1).matches("(?s)PK(\3\4|\5\6).*");
    boolean isTar = isTar(start);
    if (!isZip && !isTar && !file.extension().equals("tar")) {
      return null;
    }
    String lack = Library.COMMONS_COMPRESS.whyUnusable(isZip ? "A zip archive" : "A tar archive");
    if (lack != null) {
      throw new BadInputException(file.name(), 0, lack);
    }
    if (depth == InputLimits.ARCHIVE_DEPTH) {
      throw new BadInputException(
          file.name(), 0, "Archives lie within one another beyond the limit of 3 levels.");
    }
    try {
      Entries entries = new Entries();
      return isZip ? entries.unzip(file, unpacking, depth) : entries.untar(file, unpacking, depth);
    } catch (IOException | IllegalArgumentException e) {
      throw Thread.currentThread().isInterrupted()
          ? ByteSource.interrupted()
          : new BadInputException(
              file.name(),
              0,
              BadRecord.printable(
                  "The archive is truncated or damaged, or cannot be unpacked (%s)."
                      .formatted(e.getMessage())),
              e);
    }
  }

  /** Looks for the magic number and version of POSIX, GNU or Ant in a first header. */
  static boolean isTar(byte[] start) {
    return start.length >= 265
        && new String(start, 257, 8, ISO_8859_1).matches("ustar(\0(0[0 ]|\0\0)| [ 0]\0)");
  }

  /** A class of its own, so that other files are read without Commons Compress. */
  private final class Entries {
    private @Nullable String unzip(ByteSource file, Unpacking unpacking, int depth)
        throws IOException {
      try (ZipFile zip = ZipFile.builder().setPath(file.file()).get()) {
        if (zip.getEntry("xl/workbook.xml") != null) {
          return null;
        }
        if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
          throw new BadInputException(
              file.name(), 0, "This is an office document; save the sheet as CSV or xlsx.");
        }
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
          if (!entry.isDirectory() && admits(entry.getName(), !entry.isUnixSymlink())) {
            unpacking.requireRoom(entry.getSize());
            try (CheckedInputStream in =
                new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
              Path copy = unpacking.copy(in);
              if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new IOException("the checksum of " + entry.getName() + " is wrong");
              }
              add(file.entry(entry.getName(), copy), unpacking, depth + 1);
            }
          }
        }
      }
      return "zip";
    }

    private String untar(ByteSource file, Unpacking unpacking, int depth) throws IOException {
      try (InputStream in = new BufferedInputStream(file.open(), 1 << 16);
          TarArchiveInputStream tar = new TarArchiveInputStream(in, UTF_8.name())) {
        long end = 0;
        for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
          end = tar.getBytesRead() + entry.getSize();
          unpacking.requireRoom(entry.getRealSize());
          String name = entry.getName().replaceFirst("^\\./", "");
          boolean isFile = entry.isFile() && !entry.isSymbolicLink() && !entry.isLink();
          if (!entry.isDirectory() && admits(name, isFile)) {
            add(file.entry(name, unpacking.copy(tar)), unpacking, depth + 1);
          }
        }
        // The library takes a cut between two entries for the end, which is a block of zeros.
        if (tar.getBytesRead() < (end + 2 * TAR_BLOCK - 1) / TAR_BLOCK * TAR_BLOCK) {
          throw new EOFException("its end is missing");
        }
        in.transferTo(OutputStream.nullOutputStream()); // reaches the compression's checksum
      }
      return "tar";
    }
  }
}
