package dev.tendril.cli.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.tendril.cli.internal.console.Escapes;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Headless Chromium, driven by the few WebDriver calls that the tests need. */
final class Browser implements AutoCloseable {
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private String address = "";

  /** Skips the test where Chromium or its driver is not on the PATH. */
  Browser(Path profile) throws IOException {
    Optional<Path> chromium = onPath("chromium");
    Optional<Path> chromedriver = onPath("chromedriver");
    if (chromium.isEmpty() || chromedriver.isEmpty()) {
      System.err.println(
          "Skipping the explorer's test: it needs chromium and chromedriver on the PATH.");
    }
    assumeTrue(chromium.isPresent() && chromedriver.isPresent(), "Chromium is not installed");
    driver =
        new ProcessBuilder(chromedriver.get().toString(), "--port=0")
            .redirectErrorStream(true)
            .start();
    try {
      String started =
          driver
              .inputReader(UTF_8)
              .lines()
              .filter(line -> line.contains("started successfully"))
              .findFirst()
              .orElseThrow();
      address = "http://127.0.0.1:" + started.replaceAll("\\D", "") + "/session";
      List<String> flags =
          new ArrayList<>(
              List.of(
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--disable-dev-shm-usage",
                  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                  "--window-size=1200,800",
                  "--user-data-dir=" + profile));
      if (System.getProperty("user.name").equals("root")) {
        flags.add("--no-sandbox");
      }
      String options =
          "{\"capabilities\":{\"alwaysMatch\":{\"goog:chromeOptions\":{\"binary\":%s,\"args\":%s}}}}"
              .formatted(
                  Escapes.json(chromium.get().toString()),
                  flags.stream().map(Escapes::json).toList());
      address += "/" + field(post("", options), "sessionId");
    } catch (IOException | RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  private static Optional<Path> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  void open(String url) {
    post("/url", "{\"url\":" + Escapes.json(url) + "}");
  }

  void click(String selector) throws IOException {
    post(element(selector) + "/click", "{}");
  }

  void type(String selector, String text) throws IOException {
    String element = element(selector);
    post(element + "/clear", "{}");
    post(element + "/value", "{\"text\":" + Escapes.json(text) + "}");
  }

  /** Clicks at a place in the window, given as {@code "x":1,"y":2}. */
  void clickAt(String place) {
    post(
        "/actions",
        "{\"actions\":[{\"type\":\"pointer\",\"id\":\"mouse\",\"actions\":[{\"type\":\"pointerMove\","
            + place
            + "},{\"type\":\"pointerDown\",\"button\":0},{\"type\":\"pointerUp\",\"button\":0}]}]}");
  }

  /** Returns the value of a JavaScript expression as soon as it has one that is not falsy. */
  String await(String expression) throws IOException {
    String script =
        "const $ = s => document.querySelector(s), cy = $('#graph')._cyreg.cy; const poll = () => { const v = "
            + expression
            + "; v ? arguments[0](String(v)) : setTimeout(poll, 20); }; poll();";
    return field(
        post("/execute/async", "{\"args\":[],\"script\":" + Escapes.json(script) + "}"), "value");
  }

  /** Returns the warnings and errors on the page's console, as JSON. */
  String log() {
    return post("/se/log", "{\"type\":\"browser\"}");
  }

  private String element(String selector) throws IOException {
    await("$(" + Escapes.json(selector) + ")");
    return "/element/"
        + field(
            post(
                "/element",
                "{\"using\":\"css selector\",\"value\":" + Escapes.json(selector) + "}"),
            "element-6066-11e4-a52e-4f735466cecf");
  }

  private String post(String path, String json) {
    HttpResponse<String> response =
        http.sendAsync(
                HttpRequest.newBuilder(URI.create(address + path))
                    .POST(HttpRequest.BodyPublishers.ofString(json))
                    .build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    assertThat(response.statusCode()).as("%s gave %s", json, response.body()).isEqualTo(200);
    return response.body();
  }

  private static String field(String json, String name) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (parser.nextToken() != null) {
        if (name.equals(parser.currentName())) {
          return parser.nextTextValue();
        }
      }
    }
    throw new AssertionError("No " + name + " in " + json);
  }

  @Override
  public void close() {
    List<ProcessHandle> started = driver.descendants().toList();
    driver.destroyForcibly();
    started.forEach(ProcessHandle::destroyForcibly);
  }
}
