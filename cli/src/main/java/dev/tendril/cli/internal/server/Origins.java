package dev.tendril.cli.internal.server;

import com.sun.net.httpserver.Headers;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps other sites' pages out, except those that the user lets in to the SPARQL endpoint. */
public record Origins(Set<String> allowed) {
  public static final String ANY = "*";

  /** Any port will do, so that a tunnel works. Another name is a site that resolves to loopback. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");

  /** Takes the addresses of pages, or {@link #ANY}. */
  public static Origins of(List<String> addresses) {
    return new Origins(
        addresses.stream()
            .map(address -> address.equals(ANY) ? ANY : originOf(address))
            .collect(Collectors.toUnmodifiableSet()));
  }

  /** Returns an address as a browser puts it in the header {@code Origin}. */
  private static String originOf(String address) {
    String advice =
        "'%s' is no origin. Give one such as https://example.org or http://localhost:8080.";
    try {
      URI uri = new URI(address.toLowerCase(Locale.ROOT));
      if (uri.getScheme() == null || uri.getHost() == null) {
        throw new IllegalArgumentException(advice.formatted(address));
      }
      int port = uri.getPort();
      boolean usual = port < 0 || port == (uri.getScheme().equals("https") ? 443 : 80);
      return uri.getScheme() + "://" + uri.getHost() + (usual ? "" : ":" + port);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(advice.formatted(address), e);
    }
  }

  /** Refuses a request from a page that is not let in, and lets any other read the reply. */
  void admit(Headers headers, String path, Reply reply) {
    List<String> hosts = headers.getOrDefault("Host", List.of());
    if (hosts.size() != 1 || !LOOPBACK.matcher(hosts.get(0)).matches()) {
      throw new Refusal(403, "The Host must be localhost or 127.0.0.1.");
    }
    List<String> origins = headers.getOrDefault("Origin", List.of());
    if (path.equals(SparqlEndpoint.PATH) && origins.size() == 1 && allows(origins.get(0))) {
      reply.header("Access-Control-Allow-Origin", origins.get(0));
      reply.header("Vary", "Origin");
      if (headers.containsKey("Access-Control-Request-Method")) {
        String wanted = headers.getFirst("Access-Control-Request-Headers");
        reply.header("Access-Control-Allow-Methods", "GET, HEAD, POST");
        reply.header("Access-Control-Allow-Headers", wanted == null ? "Content-Type" : wanted);
        reply.header("Access-Control-Allow-Private-Network", "true");
      }
      return;
    }
    boolean foreign =
        origins.stream().anyMatch(origin -> !origin.equalsIgnoreCase("http://" + hosts.get(0)));
    // Images and links send no Origin. Another site may link to the page, which runs nothing
    // unasked.
    String site = headers.getFirst("Sec-Fetch-Site");
    if (foreign
        || (site != null
            && !site.equals("same-origin")
            && !site.equals("none")
            && !path.equals("/"))) {
      throw new Refusal(
          403, "Requests from other sites' pages are refused. --allow-origin lets one in.");
    }
  }

  private boolean allows(String origin) {
    return allowed.contains(ANY) || allowed.contains(origin.toLowerCase(Locale.ROOT));
  }
}
