package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Units;
import dev.tendril.cli.internal.server.Origins;
import dev.tendril.cli.internal.server.Server;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tendril serve}. */
@Command(
    description = "Serve the explorer page and a SPARQL endpoint on loopback.",
    footer = {"", "Example:", "  tendril serve go.tendril"})
public final class ServeCommand extends Subcommand {
  @Mixin private DataSource source = new DataSource();

  @Option(
      names = "--port",
      paramLabel = "PORT",
      order = 1,
      description = "The port, or 0 for any free one. Default: 7390.")
  private int port = 7390;

  @Option(
      names = "--write",
      order = 2,
      description = "Accept updates and Write, and hold the store's lock.")
  private boolean write;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      order = 3,
      converter = Units.Time.class,
      description = "End a request after this long. Default: 30s.")
  private Duration timeout = Duration.ofSeconds(30);

  @Option(
      names = "--max-request",
      paramLabel = "SIZE",
      order = 4,
      converter = Units.Size.class,
      description = "Refuse a larger request. Default: 1m.")
  private long maxRequest = 1 << 20;

  @Option(
      names = "--allow-origin",
      paramLabel = "ORIGIN",
      order = 5,
      split = ",",
      description = "Let the pages of this site, or * for any, use the SPARQL endpoint.")
  private List<String> allowedOrigins = new ArrayList<>();

  @Option(
      names = "--import-folder",
      paramLabel = "FOLDER",
      order = 6,
      description = "Let LOAD CSV read the files in this folder.")
  private @Nullable Path importFolder;

  @Override
  protected void run(Console console) throws IOException {
    if (port < 0 || port > 0xFFFF) {
      throw badUsage("A port is a number from 0 to 65535.");
    }
    if (maxRequest < 1 || maxRequest > 1 << 30) {
      throw badUsage("--max-request is from 1 byte to 1g.");
    }
    Server.Rules rules =
        new Server.Rules(write, timeout, (int) maxRequest, origins(), importFolder);
    try (Tendril db = source.open(this, console, write);
        Server server = new Server(db, port, rules, console)) {
      console.out().write("Explorer: %s/\nSPARQL:   %<s/sparql\n".formatted(server.address()));
      console.out().flush();
      console.note((write ? "Updates are accepted." : "Read-only.") + " Ctrl-C stops the server.");
      // Every commit is durable, so the process may end at any moment.
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Origins origins() {
    if (write && allowedOrigins.contains(Origins.ANY)) {
      throw badUsage("With --write, name each origin: * would let any site change the store.");
    }
    try {
      return Origins.of(allowedOrigins);
    } catch (IllegalArgumentException e) {
      throw badUsage(String.valueOf(e.getMessage()));
    }
  }
}
