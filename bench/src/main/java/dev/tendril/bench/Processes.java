package dev.tendril.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Runs contestants in processes of their own, so that none warms or crowds another. */
public final class Processes {
  /** What a process printed, and how long it took from start to end. */
  public record Outcome(String output, double seconds) {
    /** Returns what {@link #report} printed under a name. */
    public String text(String name) {
      String start = MARK + name + "=";
      return output
          .lines()
          .filter(line -> line.startsWith(start))
          .map(line -> line.substring(start.length()))
          .findFirst()
          .orElseThrow(() -> new IllegalStateException("No " + name + " in:\n" + output));
    }

    public double number(String name) {
      return Double.parseDouble(text(name));
    }
  }

  private static final String MARK = "result ";

  /** A Python of the user's own often has newer libraries than the system's. The faster counts. */
  private static final List<String> PYTHONS = List.of("python3", "/usr/bin/python3");

  private Processes() {}

  /** In a child process, hands a result to the parent. */
  public static void report(String name, Object value) {
    System.out.println(MARK + name + "=" + value);
  }

  /** Runs a class's main method in a new JVM. */
  public static Outcome java(List<String> flags, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    return java(System.getProperty("java.class.path"), flags, main, arguments);
  }

  /** Does the same on another class path. */
  public static Outcome java(
      String classPath, List<String> flags, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(flags);
    command.add("-Dtendril.root=" + Settings.root());
    Collections.addAll(command, "-cp", classPath, main.getName());
    Collections.addAll(command, arguments);
    return run(Map.of(), command.toArray());
  }

  /** Runs the {@code tendril} command with some JVM flags. */
  public static Outcome tendril(String flags, Object... arguments)
      throws IOException, InterruptedException {
    return run(
        Map.of("JAVA_OPTS", flags),
        Stream.concat(Stream.of(Settings.root().resolve("tendril")), Stream.of(arguments))
            .toArray());
  }

  /** Runs a script on each Python, and returns the outcomes of those that have its peer. */
  public static List<Outcome> python(String script, Object... arguments)
      throws IOException, InterruptedException {
    List<Outcome> outcomes = new ArrayList<>();
    for (String python : PYTHONS) {
      if (exists(python)) {
        List<Object> command =
            new ArrayList<>(
                List.of(python, Settings.root().resolve("bench/src/main/python").resolve(script)));
        Collections.addAll(command, arguments);
        outcomes.add(run(Map.of(), command.toArray()));
      }
    }
    return outcomes.stream().filter(outcome -> !outcome.output().isBlank()).toList();
  }

  private static boolean exists(String python) throws InterruptedException {
    try {
      return run(Map.of(), python, "--version").output().startsWith("Python");
    } catch (IOException missing) {
      return false;
    }
  }

  /** Runs a process several times, and returns the run of middle length. */
  public static Outcome median(int runs, Callable<Outcome> process) throws Exception {
    List<Outcome> all = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      all.add(process.call());
    }
    all.sort(Comparator.comparingDouble(Outcome::seconds));
    return all.get(runs / 2);
  }

  /** Runs a command with more environment variables, and fails if it does. */
  public static Outcome run(Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().putAll(environment);
    long start = System.nanoTime();
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(
          command[0] + " failed with status " + process.exitValue() + ":\n" + output);
    }
    return new Outcome(output, (System.nanoTime() - start) / 1e9);
  }
}
