package dev.tendril.cli;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/** Listens on loopback, keeps other sites' pages out, and turns failures into statuses. */
final class Server implements AutoCloseable {
  /** What a request may do. */
  record Rules(boolean writable, Duration timeout, int maxRequest) {
    void requireWritable() {
      if (!writable) {
        throw new Refusal(
            403, "This server is read-only. Start it with --write to accept changes.");
      }
    }
  }

  private static final int THREADS = 8;

  /** Any port will do, so that a tunnel works. Another name is a site that resolves to loopback. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");

  private final HttpServer http;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final Rules rules;
  private final Console console;
  private final Explorer explorer;
  private final SparqlEndpoint endpoint;

  Server(Tendril db, int port, Rules rules, Console console) throws IOException {
    this.rules = rules;
    this.console = console;
    explorer = new Explorer(db, rules, console);
    endpoint = new SparqlEndpoint(db, rules);
    // The JDK's server has no other way to set these: seconds to send a request in, and no Nagle.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "60");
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
    http.setExecutor(threads);
    http.createContext("/", this::handle);
    http.start();
  }

  String address() {
    return "http://127.0.0.1:" + http.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    Reply reply = new Reply(exchange);
    try {
      String path = exchange.getRequestURI().getPath();
      requireLocal(exchange.getRequestHeaders(), path);
      Request request = Request.read(exchange, rules.maxRequest());
      if (path.equals("/sparql")) {
        endpoint.answer(request, reply);
      } else {
        explorer.answer(path, request, reply);
      }
      reply.finish();
    } catch (Refusal e) {
      reply.fail(e.status, String.valueOf(e.getMessage()));
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      int status =
          e instanceof CancelledException
              ? 503
              : e instanceof TendrilException && !(e instanceof StoreException) ? 400 : 500;
      if (status == 500) {
        console.error(Subcommand.describe(e));
      }
      reply.fail(status, Subcommand.describe(e));
    }
  }

  private static void requireLocal(Headers headers, String path) {
    List<String> hosts = headers.getOrDefault("Host", List.of());
    if (hosts.size() != 1 || !LOOPBACK.matcher(hosts.get(0)).matches()) {
      throw new Refusal(403, "The Host must be localhost or 127.0.0.1.");
    }
    boolean foreign =
        headers.getOrDefault("Origin", List.of()).stream()
            .anyMatch(origin -> !origin.equalsIgnoreCase("http://" + hosts.get(0)));
    // Images and links send no Origin. Another site may link to the page, which runs nothing
    // unasked.
    String site = headers.getFirst("Sec-Fetch-Site");
    if (foreign
        || (site != null
            && !site.equals("same-origin")
            && !site.equals("none")
            && !path.equals("/"))) {
      throw new Refusal(403, "Requests from other sites' pages are refused.");
    }
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdown();
  }
}
