package dev.tendril.cli.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.tendril.cli.internal.console.Units;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * An HTTP request, read whole.
 *
 * @param type the body's media type, in lower case and without its parameters
 * @param parameters those of the URL, and of a body that is a form
 */
record Request(
    String method,
    String host,
    String type,
    String accept,
    Map<String, List<String>> parameters,
    String body,
    RequestClock clock) {
  static final String FORM = "application/x-www-form-urlencoded";

  static Request read(HttpExchange exchange, int mostBytes, RequestClock clock) throws IOException {
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    byte[] bytes = exchange.getRequestBody().readNBytes(mostBytes + 1);
    if (bytes.length > mostBytes || query.length() > mostBytes) {
      throw new Refusal(
          bytes.length > mostBytes ? 413 : 414,
          "The request is larger than "
              + Units.size(mostBytes)
              + ". --max-request raises the limit.");
    }
    String type = header(exchange, "Content-Type").replaceFirst(";.*", "").strip();
    Map<String, List<String>> parameters = new HashMap<>();
    addParameters(query, parameters);
    if (type.equals(FORM)) {
      addParameters(new String(bytes, StandardCharsets.ISO_8859_1), parameters);
    }
    return new Request(
        exchange.getRequestMethod(),
        header(exchange, "Host"),
        type,
        header(exchange, "Accept"),
        parameters,
        text(bytes),
        clock);
  }

  private static String header(HttpExchange exchange, String name) {
    return String.join(",", exchange.getRequestHeaders().getOrDefault(name, List.of()))
        .toLowerCase(Locale.ROOT);
  }

  private static void addParameters(String encoded, Map<String, List<String>> parameters) {
    for (String pair : encoded.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2) {
        parameters
            .computeIfAbsent(decode(parts[0]), name -> new ArrayList<>())
            .add(decode(parts[1]));
      }
    }
  }

  /** Goes by way of the bytes, because URLDecoder would replace bad UTF-8 without a word. */
  private static String decode(String encoded) {
    try {
      return text(
          URLDecoder.decode(encoded, StandardCharsets.ISO_8859_1)
              .getBytes(StandardCharsets.ISO_8859_1));
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "A parameter has a % that starts no escape.");
    }
  }

  private static String text(byte[] bytes) {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new Refusal(400, "The request is not UTF-8.");
    }
  }

  List<String> all(String name) {
    return parameters.getOrDefault(name, List.of());
  }

  String one(String name) {
    if (all(name).size() != 1) {
      throw new Refusal(400, "Give the parameter '" + name + "' once.");
    }
    return all(name).get(0);
  }
}
