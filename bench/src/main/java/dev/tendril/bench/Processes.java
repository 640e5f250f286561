package dev.tendril.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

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

  private Processes() {}

  /** In a child process, hands a result to the parent. */
  public static void report(String name, Object value) {
    System.out.println(MARK + name + "=" + value);
  }

  /** Runs a class's main method in a new JVM. */
  public static Outcome java(List<String> flags, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(flags);
    command.add("-Dtendril.root=" + Settings.root());
    Collections.addAll(command, "-cp", System.getProperty("java.class.path"), main.getName());
    Collections.addAll(command, arguments);
    return run(Map.of(), command.toArray());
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
