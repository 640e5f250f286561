package dev.tendril.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the command line asked for.
 *
 * @param quick whether to use small inputs, which show that all runs but say little about speed
 * @param data where inputs are kept between runs, and stores are written
 * @param gap the folder of a build of the GAP benchmark suite, if there is one
 * @param release the folder of a checkout of an earlier release, if there is one
 * @param workloads a folder of join queries to run in place of the built-in ones
 * @param social the folder of a social network to use in place of a made-up one
 */
public record Settings(
    boolean quick,
    Path data,
    @Nullable Path gap,
    @Nullable Path release,
    @Nullable Path workloads,
    @Nullable Path social) {
  /** Returns the project's root folder. */
  public static Path root() {
    return Path.of(System.getProperty("tendril.root", "."));
  }

  /** Returns the size of all files in a folder. */
  public static long sizeOf(Path folder) throws IOException {
    try (Stream<Path> inside = Files.walk(folder)) {
      return inside.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  /** Returns a path in the data folder at which nothing is, deleting what was. */
  public Path fresh(String name) throws IOException {
    Path path = data.resolve(name);
    if (Files.exists(path)) {
      try (Stream<Path> inside = Files.walk(path)) {
        for (Path each : inside.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(each);
        }
      }
    }
    return path;
  }
}
