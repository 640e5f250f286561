package dev.tendril.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.cli.internal.console.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/algorithms.md, and compares what they print with the page. */
class AlgorithmsPageCommandsTest {
  private static final Path ROOT = Path.of(System.getProperty("tendril.root"));
  private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ tendril (.*)\n((?:[^$`].*\n)*)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");
  private static final Pattern REAL = Pattern.compile("[0-9]+\\.[0-9]+");

  @Test
  void commands_printWhatThePageShows(@TempDir Path folder) throws IOException {
    Matcher command = COMMAND.matcher(Files.readString(ROOT.resolve("docs/algorithms.md")));
    int count = 0;
    for (; command.find(); count++) {
      String[] words =
          WORD.matcher(command.group(1))
              .results()
              .map(word -> word.group(1) != null ? word.group(1) : word.group())
              .map(word -> word.replace("docs/data", ROOT.resolve("docs/data").toString()))
              .map(word -> word.endsWith(".tendril") ? folder.resolve(word).toString() : word)
              .toArray(String[]::new);
      StringWriter out = new StringWriter();
      StringWriter err = new StringWriter();
      int status =
          Main.run(
              new Console(InputStream.nullInputStream(), out, new PrintWriter(err), false, false),
              words);
      assertThat(status).as("%s", err).isZero();
      if (words[0].equals("query")) {
        assertThat(rounded(out.toString())).isEqualTo(rounded(command.group(2)));
      }
    }
    assertThat(count).isPositive();
  }

  /** The last digits of a logarithm differ between processors. */
  private static String rounded(String table) {
    return REAL.matcher(table)
        .replaceAll(real -> String.format(Locale.ROOT, "%.9e", Double.valueOf(real.group())));
  }
}
