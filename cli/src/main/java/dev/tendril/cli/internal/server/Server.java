package dev.tendril.cli.internal.server;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.FailureMessages;
import dev.tendril.cli.internal.output.UnfitAnswerException;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Listens on loopback, lets a few requests work at a time, and turns failures into statuses. */
public final class Server implements AutoCloseable {
  /** What a request may do. */
  public record Rules(
      boolean writable,
      Duration timeout,
      int maxRequest,
      Origins origins,
      @Nullable Path importFolder) {
    void requireWritable() {
      if (!writable) {
        throw new Refusal(
            403, "This server is read-only. Start it with --write to accept changes.");
      }
    }
  }

  private static final int MOST_AT_WORK = 8;

  private final HttpServer http;
  private final RequestThreads threads;
  private final Semaphore turns = new Semaphore(MOST_AT_WORK, true);
  private final Rules rules;
  private final Console console;
  private final Explorer explorer;
  private final SparqlEndpoint endpoint;

  public Server(Tendril db, int port, Rules rules, Console console) throws IOException {
    this.rules = rules;
    this.console = console;
    explorer = new Explorer(db, rules, console);
    endpoint = new SparqlEndpoint(db, rules);
    // The JDK's server has no other way to turn Nagle's algorithm off.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    try {
      http =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    } catch (BindException e) {
      throw new TendrilException(
          "Cannot listen on port %d: %s. Choose another with --port."
              .formatted(port, e.getMessage()),
          e);
    }
    threads = new RequestThreads(rules.timeout());
    http.setExecutor(threads);
    http.createContext("/", this::handle);
    http.start();
  }

  public String address() {
    return "http://127.0.0.1:" + http.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    RequestClock clock = threads.clock();
    Reply reply = new Reply(exchange, clock);
    try {
      String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
      rules.origins().admit(exchange.getRequestHeaders(), path, reply);
      Request request = Request.read(exchange, rules.maxRequest(), clock);
      clock.onSocket(false);
      awaitTurn(clock);
      try {
        if (path.equals(SparqlEndpoint.PATH)) {
          endpoint.answer(request, reply);
        } else {
          explorer.answer(path, request, reply);
        }
      } finally {
        turns.release();
      }
      reply.finish();
    } catch (Refusal e) {
      reply.fail(e.status, String.valueOf(e.getMessage()));
    } catch (UnfitAnswerException e) {
      reply.fail(406, String.valueOf(e.getMessage()));
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      int status =
          e instanceof CancelledException
              ? 503
              : e instanceof TendrilException && !(e instanceof StoreException) ? 400 : 500;
      if (status == 500) {
        console.error(FailureMessages.describe(e));
      }
      reply.fail(status, FailureMessages.describe(e));
    }
  }

  private void awaitTurn(RequestClock clock) throws InterruptedIOException {
    try {
      if (!turns.tryAcquire(clock.remaining().toMillis(), TimeUnit.MILLISECONDS)) {
        throw new Refusal(503, "The request timed out while it waited for others to end.");
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException("The client was too slow.");
    }
  }

  @Override
  public void close() {
    http.stop(0);
    threads.close();
  }
}
