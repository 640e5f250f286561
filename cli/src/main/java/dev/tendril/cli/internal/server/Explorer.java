package dev.tendril.cli.internal.server;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Progress;
import dev.tendril.cli.internal.explorer.ExplorerJson;
import dev.tendril.cli.internal.explorer.Overview;
import dev.tendril.cli.internal.output.ResultTable;
import dev.tendril.cli.internal.query.AnyQuery;
import dev.tendril.engine.Graph;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Node;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;

/** Serves the page's files, and answers its requests. Those routes are private to the page. */
final class Explorer {
  private static final String PAGE = "/dev/tendril/cli/explorer";
  private static final String CYTOSCAPE =
      "/META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.min.js";
  private static final JsonFactory JSON = new JsonFactory();

  private final Tendril db;
  private final Server.Rules rules;
  private final Console quiet;

  Explorer(Tendril db, Server.Rules rules, Console console) {
    this.db = db;
    this.rules = rules;
    quiet = new Console(console.in(), console.out(), console.err(), false, false);
  }

  void answer(String path, Request request, Reply reply) throws IOException {
    if (path.equals("/explorer/query")) {
      reply.allow(request, "POST");
    } else {
      reply.allow(request, "GET", "HEAD");
    }
    switch (path) {
      case "/explorer/query" -> query(request, reply);
      case "/explorer/summary" ->
          send(
              request,
              reply,
              (graph, options, out) -> new ExplorerJson(graph, options, out).summary());
      case "/explorer/overview" ->
          send(request, reply, (graph, options, out) -> new Overview(graph, options, out).write());
      case "/explorer/search" ->
          send(
              request,
              reply,
              (graph, options, out) ->
                  new ExplorerJson(graph, options, out).matches(request.one("text").strip()));
      case "/explorer/node" ->
          send(
              request,
              reply,
              (graph, options, out) ->
                  new ExplorerJson(graph, options, out)
                      .neighbourhood(node(graph, number(request, "id")), number(request, "skip")));
      default -> file(path, reply);
    }
  }

  private static Node node(Graph graph, int id) {
    try {
      return graph.nodeAt(id);
    } catch (NoSuchElementException e) {
      throw new Refusal(404, "This node is no longer in the store.");
    }
  }

  private static int number(Request request, String name) {
    if (!request.one(name).matches("\\d{1,9}|1\\d{9}")) {
      throw new Refusal(400, "The parameter '" + name + "' is no whole number.");
    }
    return Integer.parseInt(request.one(name));
  }

  private void query(Request request, Reply reply) throws IOException {
    AnyQuery query = new AnyQuery(request.body(), new Progress(quiet));
    if (query.writes()) {
      rules.requireWritable();
    }
    List<String> columns = new ArrayList<>();
    List<List<ResultTable.Cell>> rows = new ArrayList<>();
    List<String> notices = new ArrayList<>();
    List<String> warnings =
        query.run(
            db,
            request.clock().remaining(),
            rules.importFolder(),
            table -> {
              // Of several statements, the page shows the last that has a table.
              columns.clear();
              rows.clear();
              notices.clear();
              columns.addAll(table.columns());
              while (rows.size() < ExplorerJson.MOST_ROWS && table.rows().hasNext()) {
                rows.add(table.rows().next());
              }
              if (table.rows().hasNext()) {
                notices.add(
                    String.format(
                        Locale.ROOT,
                        "Only the first %,d rows are shown. The query command prints them all.",
                        rows.size()));
              }
            });
    notices.addAll(warnings);
    // A change is committed by now, so its reply must not time out.
    QueryOptions unlimited = QueryOptions.defaults();
    send(
        reply,
        unlimited,
        (graph, options, out) -> {
          out.writeBooleanField("wrote", query.writes());
          new ExplorerJson(graph, options, out).result(columns, rows, notices);
        });
  }

  private interface Content {
    void write(Graph graph, QueryOptions options, JsonGenerator out) throws IOException;
  }

  private void send(Request request, Reply reply, Content content) throws IOException {
    send(reply, QueryOptions.defaults().withTimeout(request.clock().remaining()), content);
  }

  private void send(Reply reply, QueryOptions options, Content content) throws IOException {
    reply.type("application/json");
    try (Graph graph = db.snapshot();
        JsonGenerator out = JSON.createGenerator(reply)) {
      out.writeStartObject();
      content.write(graph, options, out);
      out.writeEndObject();
    }
  }

  private static void file(String path, Reply reply) throws IOException {
    String resource =
        path.equals("/")
            ? PAGE + "/index.html"
            : path.equals("/cytoscape.js") ? CYTOSCAPE : PAGE + path;
    try (InputStream in =
        path.matches("/([a-z]+\\.(js|css))?")
            ? Explorer.class.getResourceAsStream(resource)
            : null) {
      if (in == null) {
        throw new Refusal(
            404, "There is no such page. The explorer is at /, and SPARQL at /sparql.");
      }
      reply.type(
          path.equals("/") ? "text/html" : path.endsWith(".css") ? "text/css" : "text/javascript");
      in.transferTo(reply);
    }
  }
}
