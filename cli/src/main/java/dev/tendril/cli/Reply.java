package dev.tendril.cli;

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
  private final ByteArrayOutputStream held = new ByteArrayOutputStream();
  private boolean started;

  Reply(HttpExchange exchange) {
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
    if (!started && held.size() + length > HELD_BYTES) {
      start(200, 0);
    }
    (started ? exchange.getResponseBody() : held).write(bytes, from, length);
  }

  void finish() throws IOException {
    if (!started) {
      start(held.size() == 0 ? 204 : 200, held.size() == 0 ? -1 : held.size());
    }
    exchange.close();
  }

  void fail(int status, String message) throws IOException {
    if (started) {
      // The server then drops the connection, so the client cannot take a part for the whole.
      throw new IOException(message);
    }
    held.reset();
    if (!exchange.getRequestMethod().equals("HEAD")) {
      held.writeBytes((message + "\n").getBytes(UTF_8));
    }
    type("text/plain");
    start(status, held.size() == 0 ? -1 : held.size());
    exchange.close();
  }

  private void start(int status, long length) throws IOException {
    started = true;
    exchange.sendResponseHeaders(status, length);
    if (held.size() > 0) {
      held.writeTo(exchange.getResponseBody());
    }
  }
}
