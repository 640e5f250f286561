package dev.tendril.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.cli.internal.console.Console;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.function.ToIntBiFunction;

/** What a command line, run in this process, printed and returned. */
public record Outcome(int status, String out, String err) {
  public static Outcome of(Object... args) {
    return run(false, "", args);
  }

  public static Outcome run(boolean terminal, String input, Object... args) {
    return run(Main::run, terminal, input, args);
  }

  /** Takes no short cut past picocli. */
  static Outcome parsedInFull(Object... args) {
    return run(Main::parseAndRun, false, "", args);
  }

  private static Outcome run(
      ToIntBiFunction<Console, String[]> main, boolean terminal, String input, Object[] args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintWriter(err),
            terminal,
            false);
    int status =
        main.applyAsInt(console, Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }
}
