package dev.tendril.cli;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What all subcommands share: a failure becomes one message and an exit status. */
abstract class Subcommand {
  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--debug", order = 100, description = "Show the stack trace of a failure.")
  private boolean debug;

  /** Does the work, or throws. */
  abstract void run(Console console) throws IOException;

  /** Returns the exception for a command line that makes no sense, which exits with status 2. */
  final ParameterException badUsage(String message) {
    return new ParameterException(requireNonNull(spec).commandLine(), message);
  }

  final int execute(Console console) {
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
      console.error(describe(cause));
      if (debug) {
        e.printStackTrace(console.err());
      }
      return 1;
    }
  }

  /** Returns a failure as a sentence for the user. */
  static String describe(Throwable failure) {
    if (failure instanceof TendrilException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist.";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied.";
    }
    if (failure instanceof IOException) {
      return "Reading or writing failed: " + failure.getMessage() + ".";
    }
    if (failure instanceof OutOfMemoryError) {
      return "Out of memory. Give Java a larger heap, as with JAVA_OPTS=-Xmx4g.";
    }
    return "Tendril failed unexpectedly (" + failure + "). --debug shows where.";
  }
}
