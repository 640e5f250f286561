package dev.tendril.cli.internal.command;

import static java.util.Objects.requireNonNull;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.FailureMessages;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What all subcommands share: a failure becomes one message and an exit status. */
public abstract class Subcommand {
  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--debug", order = 100, description = "Show the stack trace of a failure.")
  private boolean debug;

  /** Does the work, or throws. */
  protected abstract void run(Console console) throws IOException;

  /** Returns the exception for a command line that makes no sense, which exits with status 2. */
  final ParameterException badUsage(String message) {
    return new ParameterException(requireNonNull(spec).commandLine(), message);
  }

  public final int execute(Console console) {
    try {
      run(console);
      console.out().flush();
      return 0;
    } catch (ParameterException e) {
      throw e;
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | StackOverflowError
        | InternalError e) {
      Throwable cause =
          e instanceof UncheckedIOException unchecked ? requireNonNull(unchecked.getCause()) : e;
      // A reader such as head has seen enough.
      if (cause instanceof IOException && "Broken pipe".equals(cause.getMessage())) {
        return 0;
      }
      console.error(FailureMessages.describe(cause));
      if (debug) {
        e.printStackTrace(console.err());
      }
      return 1;
    }
  }
}
