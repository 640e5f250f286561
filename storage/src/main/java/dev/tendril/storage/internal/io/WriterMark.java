package dev.tendril.storage.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * An empty file whose name says which process writes to a folder.
 *
 * <p>POSIX drops a process's locks on a file when it closes any handle to that file, as a copy of
 * the folder does. The mark outlasts that. Its name holds a process id and a hash of when that
 * process started and of which lock file it took, so it means nothing once the process has died,
 * nor in a copy of the folder. A new writer deletes all other marks, and a writer whose mark has
 * gone must stop.
 */
final class WriterMark {
  static final String PREFIX = "writer-";
  private static final Path PROC = Path.of("/proc");

  private final File file;

  private WriterMark(Path path) {
    file = path.toFile();
  }

  /** Makes this process the folder's writer, in place of any other. */
  static WriterMark place(Path folder) throws IOException {
    for (String name : marksIn(folder)) {
      Files.deleteIfExists(folder.resolve(name));
    }
    long process = ProcessHandle.current().pid();
    String token = Long.toHexString(ThreadLocalRandom.current().nextLong());
    String start = Objects.requireNonNullElse(nameStart(folder, process), PREFIX);
    return new WriterMark(Files.createFile(folder.resolve(start + token)));
  }

  /** Tells whether a process that still runs has marked this very folder. */
  static boolean isLive(Path folder) throws IOException {
    for (String name : marksIn(folder)) {
      String[] parts = name.split("-", -1);
      if (parts.length == 4 && FileKind.isNumber(parts[1])) {
        String start = nameStart(folder, Long.parseLong(parts[1]));
        if (start != null && name.startsWith(start)) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<String> marksIn(Path folder) throws IOException {
    List<String> names = new FileDisk(folder).list();
    names.removeIf(name -> !name.startsWith(PREFIX));
    return names;
  }

  /** Returns how a process's mark would begin, or null if it has died or needs none. */
  private static @Nullable String nameStart(Path folder, long process) throws IOException {
    String started = startOf(process);
    if (started == null) {
      return null;
    }
    try {
      // The time tells a restored copy from the original, whose inode it may have been given.
      Map<String, Object> lock =
          Files.readAttributes(folder.resolve(FileKind.LOCK_NAME), "unix:fileKey,ctime");
      Object place = Files.readAttributes(folder, BasicFileAttributes.class).fileKey();
      byte[] identity = (started + place + lock.get("fileKey") + lock.get("ctime")).getBytes(UTF_8);
      CRC32C hash = new CRC32C();
      hash.update(identity);
      return PREFIX + process + "-" + Long.toHexString(hash.getValue()) + "-";
    } catch (UnsupportedOperationException | NoSuchFileException noPosixLock) {
      return null;
    }
  }

  /** Returns what tells a running process from all others that have had its id, or else null. */
  private static @Nullable String startOf(long process) {
    if (!Files.exists(PROC.resolve("self/stat"))) {
      return ProcessHandle.of(process)
          .flatMap(handle -> handle.info().startInstant())
          .map(Object::toString)
          .orElse(null);
    }
    // On Linux the JDK's start time moves with the clock, and it takes a zombie for alive.
    String stat = readOrEmpty(PROC.resolve(process + "/stat"));
    String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
    return fields.length < 20 || fields[0].equals("Z") || fields[0].equals("X")
        ? null
        : fields[19] + readOrEmpty(PROC.resolve("sys/kernel/random/boot_id"));
  }

  private static String readOrEmpty(Path path) {
    try (InputStream in = new FileInputStream(path.toFile())) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException gone) {
      return "";
    }
  }

  /** Fails if another writer has taken over. */
  void require() throws IOException {
    if (!file.exists()) {
      throw new IOException(
          "this is no longer its only writer, since another has taken it over or its folder has"
              + " been moved; close it and open it again");
    }
  }

  void remove() throws IOException {
    Files.deleteIfExists(file.toPath());
  }
}
