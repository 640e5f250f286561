package dev.tendril.cli.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** An HTTP response. Its start is held back, so that an early failure still gets its status. */
final class Reply extends OutputStream {
  private static final int HELD_BYTES = 1 << 20;

  private final HttpExchange exchange;
  private final RequestClock clock;
  private final ByteArrayOutputStream held = new ByteArrayOutputStream();
  private boolean started;
  private boolean whole = true;

  Reply(HttpExchange exchange, RequestClock clock) {
    this.clock = clock;
    this.exchange = exchange;
    header(
        "Content-Security-Policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'");
    header("X-Content-Type-Options", "nosniff");
    header("Cache-Control", "no-store");
  }

  void header(String name, String value) {
    exchange.getResponseHeaders().set(name, value);
  }

  void type(String mediaType) {
    header("Content-Type", mediaType + "; charset=utf-8");
  }

  /** Refuses a request that has none of these methods. */
  void allow(Request request, String... methods) {
    if (!List.of(methods).contains(request.method())) {
      header("Allow", String.join(", ", methods));
      throw new Refusal(405, "Use " + String.join(" or ", methods) + ".");
    }
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    if (!started && held.size() + length <= HELD_BYTES) {
      held.write(bytes, from, length);
    } else if (isHead()) {
      whole = false;
    } else {
      clock.onSocket(true);
      try {
        if (!started) {
          start(200, 0);
        }
        exchange.getResponseBody().write(bytes, from, length);
      } finally {
        clock.onSocket(false);
      }
    }
  }

  /** Takes back what was written, unless some of it has been sent. */
  boolean restart() {
    held.reset();
    whole = true;
    return !started;
  }

  /** Ends a reply. One that has no type has no content; one that has a type may be empty. */
  void finish() throws IOException {
    end(exchange.getResponseHeaders().containsKey("Content-Type") ? 200 : 204);
  }

  void fail(int status, String message) throws IOException {
    if (!restart()) {
      // The server then drops the connection, so the client cannot take a part for the whole.
      throw new IOException(message);
    }
    held.writeBytes((message + "\n").getBytes(UTF_8));
    type("text/plain");
    end(status);
  }

  private void end(int status) throws IOException {
    clock.onSocket(true);
    if (isHead()) {
      if (whole) {
        header("Content-Length", Integer.toString(held.size()));
      }
      held.reset();
    }
    if (!started) {
      start(status, held.size() == 0 ? -1 : held.size());
    }
    exchange.close();
  }

  private void start(int status, long length) throws IOException {
    started = true;
    exchange.sendResponseHeaders(status, length);
    if (held.size() > 0) {
      held.writeTo(exchange.getResponseBody());
    }
  }

  private boolean isHead() {
    return exchange.getRequestMethod().equals("HEAD");
  }
}
