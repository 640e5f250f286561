package dev.tendril.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the examples in the README and the manual.
 *
 * <p>In a {@code console} block, each line {@code $ ./tendril ...} runs as on a terminal, and must
 * print the lines after it, where {@code ...} stands for anything. On a page that has a {@code
 * java} block of imports, all such blocks run in order as one method, and must print what their
 * {@code // prints} comments say. Whatever is named {@code *.tendril} or {@code out.*} is a
 * temporary file.
 */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("tendril.root"));
  private static final Path REAL_DATA = ROOT.resolve("../shared/data/ontology");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?m)^\\$ \\./tendril ((?:[^'\\n\\\\]|\\\\\\n|'[^']*')*+)\\n((?:(?!\\$ ).*\\n)*+)");

  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> examples() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(ROOT.resolve("README.md")),
                  docs.filter(path -> path.toString().endsWith(".md")).sorted())
              .toList()) {
        Path folder = Files.createDirectory(scratch.resolve(page.getFileName()));
        String text = Files.readString(page);
        for (Matcher command = COMMAND.matcher(blocks(text, "console")); command.find(); ) {
          String line = command.group(1).replace("\\\n", " ");
          String expected = command.group(2);
          tests.add(
              dynamicTest(
                  page.getFileName() + ": " + line, () -> runCommand(line, expected, folder)));
        }
        String java = blocks(text, "java");
        if (java.startsWith("import ")) {
          tests.add(dynamicTest(page.getFileName() + ": Java", () -> runJava(java, folder)));
        }
      }
    }
    assertThat(tests).hasSizeGreaterThan(10);
    return tests;
  }

  private static String blocks(String page, String language) {
    return Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  private static void runCommand(String line, String expected, Path folder) {
    Object[] args =
        WORD.matcher(line)
            .results()
            .map(word -> word.group(1) != null ? word.group(1) : locate(word.group(2), folder))
            .toArray();
    Outcome outcome = Outcome.run(true, "", args);
    String printed =
        (outcome.out() + outcome.err()).replace(folder + "/", "").replace(ROOT + "/", "");
    String pattern =
        Arrays.stream(expected.strip().split("\\.\\.\\.", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    assertThat(printed.strip().matches("(?s)" + pattern))
        .as("tendril %s printed:%n%s", line, printed)
        .isTrue();
    assertThat(outcome.status()).isEqualTo(expected.contains("error: ") ? 1 : 0);
  }

  private static String locate(String word, Path folder) {
    if (word.equals("go.obo.gz")) {
      assumeTrue(Files.exists(REAL_DATA.resolve(word)), "The Gene Ontology is not here");
      return REAL_DATA.resolve(word).toString();
    }
    if (word.endsWith(".tendril") || word.startsWith("out.")) {
      return folder.resolve(word).toString();
    }
    return word.replaceFirst("(?<=^|=)docs/", Matcher.quoteReplacement(ROOT + "/docs/"));
  }

  private static void runJava(String code, Path folder)
      throws IOException, ReflectiveOperationException {
    Map<Boolean, String> parts =
        Pattern.compile("(?<=Path\\.of\\(\")[^\"]+")
            .matcher(code)
            .replaceAll(name -> Matcher.quoteReplacement(locate(name.group(), folder)))
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            "%s\npublic class Example { public static void run(java.io.PrintWriter printed) throws Exception {\n%s\n}}"
                .formatted(parts.get(true), parts.get(false).replace("System.out", "printed")));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                messages,
                messages,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertThat(status).as(messages.toString(UTF_8)).isZero();
    StringWriter printed = new StringWriter();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      loader
          .loadClass("Example")
          .getMethod("run", PrintWriter.class)
          .invoke(null, new PrintWriter(printed));
    }
    assertThat(printed.toString().lines())
        .containsExactlyElementsOf(
            Pattern.compile("// prints (.*)")
                .matcher(code)
                .results()
                .map(line -> line.group(1))
                .toList());
  }
}
