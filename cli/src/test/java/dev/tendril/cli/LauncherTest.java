package dev.tendril.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs a copy of the launcher, with stand-ins for Maven and Java that tell how they were called.
 */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = folder.resolve("a checkout");
    for (String module :
        List.of(
            "storage",
            "query-lang",
            "algorithms",
            "importers",
            "formats",
            "engine",
            "reasoning",
            "search",
            "cli")) {
      Files.createFile(
          Files.createDirectories(checkout.resolve(module + "/src/main")).resolve("A.java"));
      Files.createFile(checkout.resolve(module + "/pom.xml"));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    Files.createFile(
        Files.createDirectories(checkout.resolve("cli/src/main/launcher")).resolve("rehearsal.tq"));
    Files.copy(
        Path.of(System.getProperty("tendril.root"), "tendril"),
        checkout.resolve("tendril"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/tendril"));
    script("java", "printf '[%s]' \"$@\"; exit 3");
    script(
        "mvn",
        """
        echo 'Maven was here'
        echo >> builds
        [ ! -e broken ] || exit 1
        mkdir -p cli/target/quick
        touch cli/target/quick/tendril-cli-1.jar library.jar
        printf %s "$PWD/library.jar" > cli/target/quick/classpath.txt
        """);
  }

  private void script(String name, String body) throws IOException {
    Path file =
        Files.writeString(
            Files.createDirectories(folder.resolve("bin")).resolve(name), "#!/bin/sh\n" + body);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Process start() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(folder.resolve("link").toString(), "query", "V(a b) *")
            .directory(folder.resolve("bin").toFile());
    builder.environment().merge("PATH", folder + "/bin", (old, own) -> own + ":" + old);
    builder
        .environment()
        .putAll(Map.of("JAVA_HOME", folder.toString(), "JAVA_OPTS", "-Xmx64m -Dx=*"));
    return builder.start();
  }

  private static Outcome finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }

  @Test
  void severalAtOnce_buildOnceAndPassEverythingOn() throws Exception {
    for (Process process : List.of(start(), start(), start())) {
      Outcome outcome = finish(process);
      assertThat(outcome.status()).as(outcome.err()).isEqualTo(3);
      assertThat(outcome.out())
          .contains("[-Xmx64m][-Dx=*][-jar]", "/lib/tendril-cli-1.jar]")
          .endsWith("[query][V(a b) *]")
          .doesNotContain("Maven");
    }
    assertThat(finish(start()).err()).isEmpty();
    assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(1);
  }

  @Test
  void javasErrors_areAllThereWhenTheCommandEnds() throws Exception {
    finish(start());
    script("java", "echo error >&2; exit 3");
    assertThat(finish(start())).isEqualTo(new Outcome(3, "", "error\n"));
  }

  @Test
  void changedSource_isBuiltAndAFailedBuildRunsNothing() throws Exception {
    assertThat(finish(start()).err()).contains("Maven was here");
    Files.setLastModifiedTime(
        checkout.resolve("engine/src/main/A.java"), FileTime.from(Instant.now().plusSeconds(2)));
    Files.createFile(checkout.resolve("broken"));
    Outcome outcome = finish(start());
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("The build failed.");
  }
}
